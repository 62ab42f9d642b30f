package io.slidesql.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.file.FileOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final String READINGS =
      "ts,value\n2026-01-01 00:00:00,4\n2026-01-01 00:00:01,7\n2026-01-01 00:00:02.5,13\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv", "jsonl", "markdown"})
  void aPipePrintsTheSameAsAFile(String format) throws IOException {
    String sql =
        "SELECT STREAM ts, value, value / 2 AS half, AVG(value) OVER w AS mean,"
            + " WINDOW_VAR(value) OVER w AS v FROM r WINDOW w AS (ORDER BY ts ROWS 2 PRECEDING)";
    Run file = Run.of("-t", "r=" + file("r.csv", READINGS), "--format", format, "-c", sql);
    assertThat(Run.query(format, READINGS, sql)).isEqualTo(file);
    assertThat(file.out()).containsPattern("2026-01-01 00:00:02.500\\D+13\\D+6.5\\D+8\\D+21\\b");
  }

  @Test
  void statementsRunInTheOrderGivenUntilOneFails() throws IOException {
    Path script = file("a.sql", "\uFEFF-- it's; a note\nSELECT ';' AS b; /* ; */\n.mode jsonl\n");
    Run run =
        Run.of(
            "--format=csv",
            "-c",
            "SELECT 1 AS a",
            "-f",
            script.toString(),
            "-c",
            "SELECT 3 AS c; SELECT nope; SELECT 4");
    assertThat(run.out()).isEqualTo("a\n1\nb\n\";\"\n{\"c\":3}\n");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void anErrorPointsAtItsPlaceInTheScript() throws IOException {
    Path script = file("a.sql", "SELECT 1;\n\nSELECT 2; SELECT vlaue\nFROM r;");
    Run run = Run.withInput(READINGS, "-t", "r=-", "-f", script.toString());
    assertThat(run.err())
        .startsWith("Error: " + script + ": ")
        .contains("line 3, column 18", "value")
        .endsWith("\n  3 | SELECT vlaue\n             ^\n")
        .doesNotContain("at io.slidesql");
    assertThat(Run.of("--verbose", "-c", "SELECT nope").err()).contains("at io.slidesql");
  }

  @Test
  void anErrorAboutTextSaysWhyTheColumnIsText() {
    Run run = Run.query("csv", "x\n1\noops\n3\n", "SELECT WINDOW_VAR(x) FROM r");
    assertThat(run.err()).contains("WINDOW_VAR", "line 3 has 'oops'", "types=x:double");
  }

  @Test
  void rowsBeforeABadCellArePrinted() {
    Run run =
        Run.withInput("x\n1\noops\n", "-t", "r=-;types=x:double", "-c", "SELECT STREAM x FROM r");
    assertThat(run.out()).containsPattern("\n +1\n$");
    assertThat(run.err()).startsWith("Error: standard input, line 3, column 1 (x): 'oops' is not");
    assertThat(run.err()).doesNotContain("^");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void warningsGoToStandardErrorWithTheirFinalCount() {
    Run run =
        Run.withInput(
            "k;x\na;1\nb;oops\n" + "c;1\n".repeat(100_000) + "d\n",
            "-t",
            "r=-;delimiter=;;errors=skip",
            "--format=csv",
            "-c",
            "SELECT COUNT(*) AS n FROM r");
    assertThat(run.out()).isEqualTo("n\n100001\n");
    assertThat(run.err()).contains("Warning: standard input: skipped 2 bad rows");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "--nope, Unknown option",
    "--format=xml, 'table, csv, jsonl or markdown'",
    "-t=data.csv, NAME=PATH",
    "-tr=a.csv;colour=red, Valid options are",
    "-tr=-, give the SQL with -c or -f",
    "-tr=a -tR=b, Two tables",
    "-tr=a --connect=http://x, cannot be used with",
    "--plot=a.jpg, .png"
  })
  void wrongUsageHasStatus2(String arguments, String advice) {
    Run run = Run.of(arguments.split(" ", -1));
    assertThat(run.err()).contains(advice, "--help");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void missingFilesAreNamed() {
    assertThat(Run.of("-t", "r=none.csv", "-c", "SELECT 1"))
        .isEqualTo(new Run(1, "", "Error: Cannot read none.csv: there is no such file.\n"));
    assertThat(Run.of("-f", "none.sql").err()).contains("none.sql: there is no such file");
  }

  @Test
  void helpNamesEveryFileOption() {
    assertThat(Run.of("--help").out()).contains(FileOptions.KEYS);
    assertThat(Run.of("--version").out()).matches("SlideSQL \\d+\\.\\d+.*\\s+");
  }

  @Test
  void aClosedPipeEndsQuietlyButAFullDiskDoesNot() {
    assertThat(failingWith("Broken pipe")).isEqualTo(new Run(0, "", ""));
    assertThat(failingWith("No space left"))
        .isEqualTo(new Run(1, "", "Error: Cannot write to standard output: No space left.\n"));
  }

  private static Run failingWith(String message) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            throw new IOException(message);
          }
        };
    return Run.writingTo(out, false, "x\n" + "1\n".repeat(99_999), "-tr=-", "-cSELECT * FROM r");
  }

  @Test
  void dotCommandsWorkInScripts() throws IOException {
    Path result = folder.resolve("out.csv");
    Path inner = file("inner.sql", "SELECT MAX(value) AS m FROM r");
    String script =
        ".tables\n.schema R\n.mode csv\n.output %s\n.timer on\n.read '%s'\n.output\n.quit\nnope;"
            .formatted(result, inner);
    Run run = Run.withInput(script, "-t", "r=" + file("r.csv", READINGS));
    assertThat(run.out())
        .matches("r\nCREATE TABLE r \\(\n  ts TIMESTAMP.*,\n  value BIGINT\n\\);\n");
    assertThat(run.err()).matches("Time: [\\d.]+ s, 1 row\n");
    assertThat(result).hasContent("m\n13\n");
  }

  @ParameterizedTest
  @CsvSource({
    ".output a.csv; SELECT 1, takes the rest of its line",
    ".quit 3, Write it as .quit",
    ".read, Write it as .read FILE",
    ".read none.sql, there is no such file",
    ".mode xml, 'table, csv, jsonl or markdown'"
  })
  void aWrongDotCommandIsRefusedAtItsPlace(String command, String advice) {
    Run run = Run.withInput(".mode csv\n" + command);
    assertThat(run.err()).contains(advice).endsWith("at standard input, line 2.\n");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void schemaPrintsTheStatementThatMadeATable() {
    String create =
        """
        CREATE TABLE t (
          price DECIMAL(12, 2),
          code VARCHAR(3),
          note VARCHAR,
          digest VARBINARY(16),
          n INTEGER
        );
        """;
    assertThat(Run.withInput(create + ".schema t").out()).isEqualTo(create);
  }

  @Test
  void helpComesFromTheCatalogue() {
    assertThat(Run.of("-c", ".help").out()).contains(".schema", "WINDOW_KMEDIAN(point, k");
    assertThat(Run.of("-c", ".help window_var").out()).contains("WINDOW_VAR(x", "epsilon: ");
    assertThat(Run.of("-c", ".help window_vra").err()).contains("Did you mean WINDOW_VAR?");
    assertThat(Run.of("-c", ".tabels").err()).contains("Did you mean .tables?");
  }

  @Test
  void aScriptThatReadsItselfIsStopped() throws IOException {
    Path loop = file("loop.sql", ".read " + folder.resolve("loop.sql"));
    assertThat(Run.of("-f", loop.toString()).err()).contains("read itself");
  }

  @Test
  void anyJdbcUrlCanBeConnectedTo() {
    Run run =
        Run.withInput(
            """
            CREATE TABLE a_b (t TIMESTAMP, p INT ARRAY); CREATE TABLE axb (n INT);
            INSERT INTO a_b VALUES ('2026-03-08 02:30:00', ARRAY[1, 2]);
            .schema a_b
            SELECT * FROM a_b
            """,
            "--connect=jdbc:h2:mem:",
            "--format=jsonl");
    assertThat(run.out())
        .isEqualTo(
            """
            CREATE TABLE A_B (
              T TIMESTAMP,
              P INTEGER ARRAY
            );
            {"T":"2026-03-08 02:30:00","P":[1, 2]}
            """);
  }
}
