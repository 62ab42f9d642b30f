package io.slidesql.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FormatsTest {
  private static final String AWKWARD =
      "t,n\n=1+2,-1\n\"a|b, \"\"c\"\"\n<i>*\",\n\033[2J温度,2.5\n\"\",NaN\n";

  private static String all(String format, String table) {
    return Run.query(format, table, "SELECT * FROM r").out();
  }

  @Test
  void aTableIsAlignedAndCannotDriveTheTerminal() {
    assertThat(all("table", AWKWARD).lines().map(String::stripTrailing))
        .containsExactly(
            "t              |    n",
            "---------------+-----",
            "=1+2           |   -1",
            "a|b, \"c\"\\n<i>* | NULL",
            "\\u001b[2J温度  |  2.5",
            "               |  NaN");
  }

  @Test
  void aLaterWiderRowGetsANewHeader() {
    List<String> lines =
        all("table", "t,n\n" + "a,1\n".repeat(1500) + "a much longer text,1\n").lines().toList();
    assertThat(lines.stream().filter(line -> line.startsWith("t "))).hasSize(2);
    int blank = lines.indexOf("");
    for (List<String> part :
        List.of(lines.subList(0, blank), lines.subList(blank + 1, lines.size()))) {
      assertThat(part.stream().map(String::length).distinct()).hasSize(1);
    }
  }

  @Test
  void aPlanKeepsItsLines() {
    String plan = Run.query("table", "x\n1\n", "EXPLAIN PLAN FOR SELECT x + 1 FROM r").out();
    assertThat(plan).containsPattern("Project.*\n +\\w*Scan").doesNotContain("\\n");
  }

  @Test
  void csvProtectsFormulasUnlessRaw() {
    assertThat(all("csv", AWKWARD))
        .isEqualTo(AWKWARD.replace("=", "'=").replace("\033[2J温度", "\"\033[2J温度\""));
    assertThat(all("csv", "@h\n-x\n+4915112345678\n\"\t=1\"\n"))
        .isEqualTo("'@h\n'-x\n+4915112345678\n\"'\t=1\"\n");
    assertThat(Run.of("--raw", "--format=csv", "-cSELECT '=1' AS f").out()).isEqualTo("f\n=1\n");
  }

  @Test
  void csvOnATerminalShowsControlCharacters() {
    Run run =
        Run.writingTo(
            new ByteArrayOutputStream(), true, AWKWARD, "-tr=-", "--format=csv", "-cTABLE r");
    assertThat(run.out()).contains("\\u001b[2J").doesNotContain("\033");
  }

  @Test
  void jsonIsEscaped() {
    assertThat(all("jsonl", AWKWARD).lines())
        .containsExactly(
            "{\"t\":\"=1+2\",\"n\":-1}",
            "{\"t\":\"a|b, \\\"c\\\"\\n<i>*\",\"n\":null}",
            "{\"t\":\"\\u001b[2J温度\",\"n\":2.5}",
            "{\"t\":\"\",\"n\":\"NaN\"}");
  }

  @Test
  void markdownIsEscaped() {
    assertThat(all("markdown", AWKWARD).lines().limit(5))
        .containsExactly(
            "| t | n |",
            "| --- | ---: |",
            "| =1+2 | -1 |",
            "| a\\|b, \"c\"<br>&lt;i&gt;\\* | NULL |",
            "| \\u001b\\[2J温度 | 2.5 |");
  }

  @Test
  void everyTypeHasASpelling() {
    String sql =
        "SELECT 1.50 AS a, TRUE AS b, DATE '1500-03-01' AS c, x'0aff' AS d, ARRAY[1e0, NULL] AS e,"
            + " TIMESTAMP '1969-12-31 23:59:59.001' AS f, CAST(NULL AS INTEGER) AS g, 1 AS g";
    assertThat(Run.of("--format=jsonl", "-c", sql).out())
        .isEqualTo(
            "{\"a\":1.50,\"b\":true,\"c\":\"1500-03-01\",\"d\":\"0aff\",\"e\":[1, null],"
                + "\"f\":\"1969-12-31 23:59:59.001\",\"g\":null,\"g_2\":1}\n");
  }

  @Test
  void shortDecimalsPrintAsTheyWereWritten() {
    Random random = new Random(4);
    String table =
        IntStream.range(0, 20_000)
            .mapToObj(i -> BigDecimal.valueOf(random.nextLong() >> (15 + i % 45), i % 7))
            .map(number -> number.stripTrailingZeros().toPlainString())
            .collect(Collectors.joining("\n", "x\n0.5\n", "\n"));
    assertThat(all("csv", table)).isEqualTo(table);
  }

  @Test
  void doublesReadBackExactly() {
    Random random = new Random(3);
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(-0.0, 1e-5, 1.2e7 + 0.5, 1e15, 1e300, Double.MIN_VALUE),
                random.doubles(20_000).map(d -> (d - 0.5) * Math.pow(10, random.nextInt(40) - 20)))
            .toArray();
    String table = DoubleStream.of(values).mapToObj(d -> d + "\n").collect(Collectors.joining());
    String printed = all("csv", "x\n" + table);
    assertThat(printed).startsWith("x\n-0.0\n0.00001\n12000000.5\n1000000000000000\n1.0E300\n");
    assertThat(printed.lines().skip(1).mapToDouble(Double::parseDouble).toArray())
        .isEqualTo(values);
  }
}
