package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.source.Field;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnTypesTest {
  private static final String MANY_WHOLE = "n,x\n" + "1,25\n".repeat(120_000);

  @TempDir Path folder;

  private static Object last(Reading reading) {
    return reading.rows.get(reading.rows.size() - 1).get(1);
  }

  private static int day(String date) {
    return (int) LocalDate.parse(date).toEpochDay();
  }

  @ParameterizedTest
  @CsvSource({
    "7, BIGINT, 7",
    "2.5, DOUBLE, 2.5",
    "NaN, DOUBLE, NaN",
    "9007199254740993, BIGINT, 9007199254740993",
    "123456789012345678901, VARCHAR, 123456789012345678901",
    "00501, VARCHAR, 00501",
    "+4915112345678, VARCHAR, +4915112345678"
  })
  void theLastRowOfAFileCanChangeAType(String cell, String type, String value) {
    Reading reading = Reading.ofFile(folder, MANY_WHOLE + "1," + cell);
    assertThat(reading.columns).containsExactly("n BIGINT", "x " + type);
    assertThat(last(reading)).hasToString(value);
  }

  @Test
  void aPipeTakesALateFraction() {
    assertThat(last(Reading.ofPipe(MANY_WHOLE + "1,2.5"))).isEqualTo(2.5);
  }

  @ParameterizedTest
  @CsvSource({"9007199254740993, more digits than a DOUBLE keeps", "00501, looks like a code"})
  void aPipeRefusesWhatANumberWouldSpoil(String cell, String cause) {
    assertThatThrownBy(() -> Reading.ofPipe(MANY_WHOLE + "1," + cell, "errors=skip"))
        .hasMessageContainingAll("line 120002", cell, cause, "types=x:varchar");
  }

  @Test
  void aPipeKeepsLongIdsAndCodesThatItSeesAtTheStart() {
    assertThat(Reading.ofPipe("id,zip\n9007199254740993,01234\n").rows)
        .containsExactly(List.of(9007199254740993L, "01234"));
  }

  @Test
  void aColumnThatStartsEmptyOrWithDatesIsSettledByLaterRows() {
    String text = "a,b\n" + "2024-01-02,\n".repeat(50_000) + "2024-01-03 04:00:00,word\n";
    assertThat(Reading.ofFile(folder, text).columns).containsExactly("a TIMESTAMP", "b VARCHAR");
  }

  @Test
  void oneLateDateSettlesTheOrderOfAll() {
    Reading reading = Reading.ofFile(folder, "d\n" + "03/04/2026\n".repeat(40_000) + "04/13/2026");
    assertThat(reading.rows.get(0)).containsExactly(day("2026-03-04"));
  }

  @Test
  void ambiguousDatesNeedAnOption() {
    String text = "d,x\n03/04/2026,1\n";
    assertThatThrownBy(() -> Reading.ofFile(folder, text, "errors=skip"))
        .hasMessageContainingAll("line 2, column 1 (d): '03/04/2026'", "dates=dmy or dates=mdy");
    assertThat(Reading.ofFile(folder, text, "dates=dmy").column(0)).containsOnly(day("2026-04-03"));
    assertThat(Reading.ofFile(folder, text, "dates=mdy").column(0)).containsOnly(day("2026-03-04"));
  }

  @Test
  void anAmbiguousColumnDoesNotStopQueriesOfOthers() {
    FileSource source = Reading.file(folder, "d,x\n03/04/2026,1\n".getBytes(UTF_8));
    assertThat(new Reading().read(source, BitSet.valueOf(new long[] {2})).rows)
        .containsExactly(List.of(1L));
  }

  @Test
  void ambiguousNumbersNeedAnOption() {
    String text = "k;x\na;1,234\nb;12\n";
    assertThatThrownBy(() -> Reading.ofFile(folder, text))
        .hasMessageContainingAll("'1,234' could be 1234 or 1.234", "decimal=point");
    assertThatThrownBy(() -> Reading.ofFile(folder, "k;x\na;1.234\n"))
        .hasMessageContaining("decimal=comma for 1234");
    assertThat(Reading.ofFile(folder, text, "decimal=point").column(1)).containsExactly(1234L, 12L);
    assertThat(Reading.ofFile(folder, text, "decimal=comma").column(1)).containsExactly(1.234, 12d);
    assertThat(Reading.ofFile(folder, "k,x\na,1.234\n").column(1)).containsExactly(1.234);
  }

  @Test
  void commasInALoneColumnAreDecimal() {
    assertThat(Reading.ofFile(folder, "x\n1,5\n2,25\n3\n").column(0))
        .containsExactly(1.5, 2.25, 3d);
  }

  @ParameterizedTest
  @CsvSource({"192.168.100.101", "1.2.10", "10²", "12:30", "3-4", "0x1F", "1d", "2024-02-30"})
  void lookalikesStayText(String cell) {
    assertThat(Reading.ofFile(folder, "k,x\na," + cell).column(1)).containsExactly(cell);
  }

  @Test
  void aMixedColumnIsTextAndSaysSo() {
    Reading reading = Reading.ofFile(folder, "x\n1\noops\n3\n");
    assertThat(reading.column(0)).containsExactly("1", "oops", "3");
    assertThat(reading.warnings.values()).singleElement().asString().contains("line 3 has 'oops'");
  }

  @Test
  void textTellsEmptyFromMissing() {
    assertThat(Reading.ofFile(folder, "n,t\n1,a\n2,\n3,\"\"\n4,NULL\n5,\"NULL\"\n6,NA\n").column(1))
        .containsExactly("a", null, "", null, "NULL", "NA");
  }

  @Test
  void namesAreMadeDistinctAndKeepTheirScript() {
    assertThat(Reading.ofFile(folder, ",温度,x,X,Cafe\u0301\n1,true,a,b,c\n").columns)
        .containsExactly(
            "column1 BIGINT", "温度 BOOLEAN", "x VARCHAR", "X_2 VARCHAR", "Café VARCHAR");
  }

  @Test
  void aFileWithNoHeaderLosesNoRow() {
    Reading reading = Reading.ofFile(folder, "2024-01-02,a,1\n2024-01-03,b,2\n");
    assertThat(reading.columns)
        .containsExactly("column1 DATE", "column2 VARCHAR", "column3 BIGINT");
    assertThat(reading.lines).containsExactly(1L, 2L);
    assertThat(reading.warnings.values()).singleElement().asString().contains("header=true");
    assertThat(Reading.ofFile(folder, "land,2019\nx,5\n").rows).containsExactly(List.of("x", 5L));
  }

  @Test
  void jsonKeepsNestedValuesAndFindsLateKeys() {
    String first = "{\"p\":[1, 2.5,null],\"o\":{\"a\":[\"é\"]},\"id\":\"12\"}\n";
    Reading reading = Reading.ofFile(folder, first + "{}\n".repeat(100_000) + "{\"late\":true}");
    assertThat(reading.columns)
        .containsExactly("p ARRAY", "o VARCHAR", "id VARCHAR", "late BOOLEAN");
    assertThat(reading.rows.get(0))
        .containsExactly(Arrays.asList(1.0, 2.5, null), "{\"a\":[\"é\"]}", "12", null);
    assertThat(reading.rows.get(100_001)).containsExactly(null, null, null, true);
  }

  @Test
  void jsonStringsAreNumbersOnlyIfTheyHaveFractions() {
    assertThat(Reading.ofFile(folder, "{\"id\":\"12\",\"price\":\"4.50\"}").rows)
        .containsExactly(List.of("12", 4.5));
  }

  @Test
  void accentsAreJoinedAloudOrKept() {
    String text = "t\ncafe\u0301\n";
    Reading joined = Reading.ofFile(folder, text);
    assertThat(joined.column(0)).containsExactly("café");
    assertThat(joined.warnings.values()).singleElement().asString().contains("accents=keep");
    assertThat(Reading.ofFile(folder, text, "accents=keep").column(0))
        .containsExactly("cafe\u0301");
  }

  @ParameterizedTest
  @CsvSource({"\uFA19田", "\u09DF", "k\u2126"})
  void otherTextThatNfcWouldChangeStaysAsItIs(String text) {
    assertThat(Reading.ofFile(folder, "t\n" + text).column(0)).containsExactly(text);
    assertThat(Reading.ofFile(folder, "{\"t\":\"" + text + "\"}").column(0)).containsExactly(text);
  }

  @Test
  void aYearThatCouldComeFirstIsReported() {
    String text = "d\n24-01-30\n24-01-31\n";
    assertThat(Reading.ofFile(folder, text).warnings.values())
        .singleElement()
        .asString()
        .contains("'24-01-30'", "ymd");
    Reading told = Reading.ofFile(folder, text, "dates=ymd");
    assertThat(told.column(0)).containsExactly(day("2024-01-30"), day("2024-01-31"));
    assertThat(told.warnings).isEmpty();
    assertThat(Reading.ofFile(folder, text + "24-01-99\n").warnings).isEmpty();
  }

  @Test
  void aFileTakesEveryDeclaredTypeThatHasASpelling() throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("a.csv"), "m;t;y;h;r\n1.234,5;8:05 PM;-7;300;0,5\n0,125;0:00;1;1;1\n");
    String create =
        "CREATE TABLE %s (m DECIMAL(6, 2), t TIME, y TINYINT, h SMALLINT, r REAL) WITH (path = '%s'%s)";
    try (Client db = Client.inMemory()) {
      db.run(create.formatted("a", path, ""), create.formatted("b", path, ", errors = 'skip'"));
      db.refuses("SELECT m FROM a", "line 3", "'0,125' does not fit DECIMAL(6, 2)");
      assertThat(db.one("SELECT * FROM b"))
          .containsExactly(new BigDecimal("1234.50"), 72_300_000, (byte) -7, (short) 300, 0.5f);
      db.refuses(create.formatted("c", path, ", types = 'n:double'"), "types names 'n'");
      db.refuses("CREATE TABLE c (m VARBINARY) WITH (path = '" + path + "')", "m is VARBINARY");
    }
  }

  @Test
  void aDefinedColumnSaysWhenItSpoilsACode() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "zip\n12345\n");
    try (Client db = Client.inMemory()) {
      db.run(
          "CREATE TABLE inferred WITH (path = '" + path + "')",
          "CREATE TABLE declared (zip BIGINT) WITH (path = '" + path + "')");
      Files.writeString(path, "zip\n00501\n00502\n");
      assertThat(db.value("SELECT MIN(zip) FROM inferred")).isEqualTo(501L);
      assertThat(db.warnings).singleElement().asString().contains("'00501' in column zip");
      assertThat(db.value("SELECT MIN(zip) FROM declared")).isEqualTo(501L);
      assertThat(db.warnings).isEmpty();
    }
  }

  @Test
  void aStrayByteSpoilsNoOtherLetter() {
    byte[] bytes = "t\nZo? Müller\n".getBytes(UTF_8);
    bytes[4] = (byte) 0xEB;
    assertThat(Reading.ofFile(folder, bytes).column(0)).containsExactly("Zoë Müller");
  }

  @Test
  void aPipeReportsAKeyThatComesLate() {
    Reading reading = Reading.ofPipe("{\"a\":1}\n".repeat(40_000) + "{\"b\":2}");
    assertThat(reading.warnings.values()).singleElement().asString().contains("'b' of line 40001");
  }

  @Test
  void declaredColumnsAreFoundByName() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "skip,X,code\nz,007,12\n");
    List<Field> fields =
        List.of(new Field("code", SqlTypeName.VARCHAR), new Field("x", SqlTypeName.INTEGER));
    assertThat(
            new Reading().readAll(FileSources.open(path, FileOptions.parse(Map.of()), fields)).rows)
        .containsExactly(List.of("12", 7));
  }
}
