package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.source.QueryException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final String GOOD = "t,x\n" + "\"a\nb\",1.5\r\n".repeat(50_000);

  @TempDir Path folder;

  private void assertRefused(String text, String... parts) {
    assertRefused(text.getBytes(UTF_8), parts);
  }

  private void assertRefused(byte[] bytes, String... parts) {
    assertThatThrownBy(() -> Reading.ofFile(folder, bytes))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining(folder.resolve("data").toString())
        .hasMessageContainingAll(parts);
  }

  @Test
  void aBadCellIsReportedAfterTheRowsBeforeIt() {
    Reading reading = new Reading();
    assertThatThrownBy(
            () -> reading.readAll(Reading.file(folder, (GOOD + "c,1.5 km\n").getBytes(UTF_8))))
        .hasMessageContainingAll(
            "data, line 100002, column 2 (x): '1.5 km' is not a number", "errors=skip");
    assertThat(reading.rows).hasSize(50_000);
  }

  @Test
  void malformedRowsAreReported() {
    assertRefused(GOOD + "c\n", "line 100002", "1 column, but the table has 2");
    assertRefused(GOOD + "c,1,2\n", "line 100002", "3 columns, but the table has 2");
    assertRefused(GOOD + "\"c,1\nd,2\n", "line 100002", "never closed");
    assertRefused(GOOD + "\"c\"d,1\n", "line 100002", "follows the closing quote");
    assertRefused("a,b\n1,2,3\n4,5,6\n", "line 2", "3 columns");
    assertRefused("{\"a\":1}\n{\"a\":}\n", "line 2", "not valid JSON");
    assertRefused("{\"a\":1}\n[2]\n", "line 2", "not a JSON object");
    assertRefused("{\"a\":1}{\"a\":2}\n", "line 1", "something follows");
    assertRefused("{\"a\":1,\"a\":2}\n", "line 1", "'a' occurs twice");
    assertRefused("[{\"a\":1},\n{\"a\":2},\n", "never closed");
  }

  @Test
  void skippedRowsAreCountedWhicheverColumnsAreWanted() {
    byte[] bytes = (GOOD + "c,oops\nd\ne,2\n").getBytes(UTF_8);
    Reading reading = new Reading().read(Reading.file(folder, bytes, "errors=skip"), new BitSet());
    assertThat(reading.rows).hasSize(50_001);
    assertThat(reading.warnings.values())
        .singleElement()
        .asString()
        .contains("skipped 2 bad rows", "line 100002, column 2 (x): 'oops'");
  }

  @Test
  void aBrokenJsonLineSpoilsNoOther() {
    assertThat(Reading.ofPipe("{\"a\":1}\n{\"a\":\"2\n{\"a\":3}\n", "errors=skip").column(0))
        .containsExactly(1.0, 3.0);
  }

  @Test
  void guessesAndLossesAreReported() {
    assertThat(Reading.ofFile(folder, "x\n1\n\n3\n\n").warnings.values())
        .singleElement()
        .asString()
        .contains("1 empty line", "line 4");
    assertThat(Reading.ofFile(folder, "t\n2024-01-01 00:00:00.0001\n").warnings.values())
        .singleElement()
        .asString()
        .contains("whole milliseconds");
    assertThat(Reading.ofFile(folder, "t\nZoë\n".getBytes(ISO_8859_1)).warnings.values())
        .singleElement()
        .asString()
        .contains("windows-1252", "Zoë");
  }

  @Test
  void aGuessIsReportedEvenBesideABadRow() {
    byte[] bytes = "t,x\nZoë,1\nZoë,oops\nZoë,3\n".getBytes(ISO_8859_1);
    assertThat(Reading.ofFile(folder, bytes, "errors=skip").warnings.values())
        .anyMatch(warning -> warning.contains("windows-1252"));
  }

  @Test
  void anotherScriptsCodePageMustBeNamed() {
    byte[] bytes = "town\nМосква\n".getBytes(Charset.forName("windows-1251"));
    assertRefused(bytes, "line 2", "is not UTF-8", "encoding=windows-1251");
    assertThat(Reading.ofFile(folder, bytes, "encoding=windows-1251").column(0))
        .containsExactly("Москва");
  }

  @Test
  void whatIsNoTableIsRefused() {
    assertRefused("", "is empty");
    assertRefused("\n \n", "is empty");
    assertRefused("PK\3\4 and so on", "Excel workbook");
    byte[] packed = SavedFormsTest.gzip(GOOD.getBytes(UTF_8));
    assertRefused(Arrays.copyOf(packed, packed.length - 20), "cut short");
    assertThatThrownBy(
            () -> FileSources.open(folder.resolve("none"), FileOptions.parse(Map.of()), null))
        .hasMessageContaining("no such file");
  }

  @Test
  void limitsAreEnforced() {
    String huge = "x".repeat((4 << 20) + 10);
    assertRefused(GOOD + huge + ",1\n", "line 100002", "limit of 4 MB");
    assertRefused(huge + huge + huge, "line 1", "limit of 4 MB");
    assertRefused("c,".repeat(5000) + "c\n", "limit of 4096");
    assertRefused(
        IntStream.range(0, 5000)
            .mapToObj(i -> "{\"k" + i + "\":1}\n")
            .collect(Collectors.joining()),
        "limit of 4096");
    assertRefused("{\"a\":1}\n{\"a\":" + "[".repeat(100_000) + "\n", "line 2", "limit of 100");
    assertThat(Reading.ofFile(folder, "t,x\n" + "y".repeat(4_000_000) + ",1\n").rows).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "colour=red, 'Valid options are format, delimiter'",
    "errors=ignore, stop skip",
    "lateness=soon, 5 seconds",
    "types=x:text2, epoch_ms",
    "types=y:double, 'no column ''y''. It has x'",
    "time=y, 'no column ''y'''",
    "types=x:epoch_s, not between the years 1 and 9999",
    "encoding=klingon, windows-1251"
  })
  void aBadOptionSaysWhatIsValid(String option, String advice) {
    assertThatThrownBy(() -> Reading.ofFile(folder, "x\n1700000000000\n", option))
        .hasMessageContaining(advice);
  }

  @Test
  void latenessIsALengthOfTime() {
    assertThat(FileOptions.parse(Map.of("Lateness", "1.5 minutes")).disorder().lateness())
        .isEqualTo(Duration.ofSeconds(90));
  }
}
