package io.slidesql.it.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.it.Launched;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process can show of the command line. */
@Timeout(300)
class JarIT {
  private static final String VARIANCE =
      "SELECT STREAM t, WINDOW_VAR(x) OVER (ORDER BY t ROWS 999999 PRECEDING) AS v FROM r";

  @TempDir Path folder;

  private Path rows(int count) throws IOException {
    Path file = folder.resolve("rows.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("t,x\n");
      for (int i = 0; i < count; i++) {
        out.write(i + "," + i % 7 + "\n");
      }
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "csv"})
  void eachAnswerOnALivePipeComesBeforeTheNextRowIsWritten(String format) throws Exception {
    try (Launched run = Launched.jar(List.of(), "-t", "r=-", "--format", format, "-c", VARIANCE)) {
      run.send("t,x\n1,4\n").await("1(,| \\| +NULL)\n");
      run.send("2,7\n").await("2[, |]+4.5\n");
      run.send("3,5.5\n").await("3[, |]+2.25\n");
      assertThat(run.finish()).isZero();
      assertThat(run.err()).isEmpty();
    }
  }

  @Test
  void aReaderThatLeavesEndsTheQueryQuietly() throws Exception {
    Process process =
        new ProcessBuilder(Launched.command(List.of(), "-t", "r=" + rows(200_000), "-c", VARIANCE))
            .start();
    try {
      assertThat(process.getInputStream().readNBytes(100)).hasSize(100);
      process.getInputStream().close();
      assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).isEmpty();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aFileLargerThanTheHeapIsReadButKeepingItAllGetsAdvice() throws Exception {
    String table = "r=" + rows(6_000_000);
    String keepAll = "SELECT CARDINALITY(COLLECT(CAST(t AS VARCHAR))) FROM r";
    String sum = "SELECT SUM(x) AS s FROM r";
    try (Launched run = Launched.jar(List.of("-Xmx48m"), "-t", table, "-c", sum, "-c", keepAll)) {
      assertThat(run.finish()).isEqualTo(1);
      assertThat(run.out()).contains("17999997");
      assertThat(run.err()).contains("Out of memory", "JAVA_OPTS=-Xmx").doesNotContain("java.lang");
    }
  }

  @Test
  void theMachinesLocaleAndZoneChangeNothing() throws Exception {
    List<String> abroad =
        List.of(
            "-Duser.language=tr",
            "-Duser.country=TR",
            "-Duser.timezone=America/New_York",
            "-Dfile.encoding=US-ASCII");
    String sql = "SELECT time, id * 2 AS x, name, CAST(time AS DATE) AS d FROM r";
    try (Launched run = Launched.jar(abroad, "-t", "r=-", "--format", "csv", "-c", sql)) {
      run.send("TIME;ID;name\n8 APRIL 2026 02:30;1.234,25;Iğdır\n2026-03-08 02:30:00;1;x\n");
      assertThat(run.finish()).isZero();
      assertThat(run.out().lines().skip(1))
          .containsExactly(
              "2026-04-08 02:30:00,2468.5,Iğdır,2026-04-08", "2026-03-08 02:30:00,2,x,2026-03-08");
    }
  }
}
