package io.slidesql.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchService;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlotTest {
  private static final int BLUE = 0x0072B2;
  private static final int ORANGE = 0xE69F00;
  private static final int GREEN = 0x009E73;
  private static final int PALE_BLUE = 0xBFDCEC;

  @TempDir Path folder;

  private Run run(String header, int rows, IntFunction<String> row, String sql) {
    String table = IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n"));
    Run run =
        Run.withInput(
            header + "\n" + table, "-tr=-", "--plot=" + folder.resolve("p.png"), "-c", sql);
    Assumptions.assumeFalse(run.err().contains("finds no fonts"));
    return run;
  }

  private BufferedImage draw(String header, int rows, IntFunction<String> row, String sql)
      throws IOException {
    assertThat(run(header, rows, row, sql).err()).startsWith("Plotted ");
    return ImageIO.read(folder.resolve("p.png").toFile());
  }

  /** Counts the pixels near a colour in a region, given in shares of the picture. */
  private static long count(
      BufferedImage image, int color, double left, double right, double top, double bottom) {
    int x = (int) (left * image.getWidth());
    int y = (int) (top * image.getHeight());
    int width = (int) ((right - left) * image.getWidth());
    int height = (int) ((bottom - top) * image.getHeight());
    return IntStream.of(image.getRGB(x, y, width, height, null, 0, width))
        .filter(
            pixel ->
                IntStream.of(0, 8, 16)
                    .allMatch(s -> Math.abs(((pixel >> s) & 255) - ((color >> s) & 255)) < 24))
        .count();
  }

  @Test
  void eachKeyHasALineAndNoSpikeIsLost() throws IOException {
    BufferedImage image =
        draw(
            "t,k,x",
            100_000,
            i -> i + "," + (i % 2 == 0 ? "a," + (i == 75_000 ? 10 : 0) : "b,5"),
            "SELECT * FROM r");
    assertThat(count(image, BLUE, 0.7, 0.8, 0, 0.3)).isPositive();
    assertThat(count(image, BLUE, 0.1, 0.7, 0, 0.7)).isZero();
    assertThat(count(image, ORANGE, 0.1, 0.7, 0.3, 0.6)).isPositive();
  }

  @Test
  void boundsMakeABand() throws IOException {
    BufferedImage image =
        draw("x", 100, i -> i % 2 + "", "SELECT x, x - 9 AS x_lower, x + 9 AS x_upper FROM r");
    assertThat(count(image, PALE_BLUE, 0.2, 0.8, 0.15, 0.3)).isGreaterThan(50_000);
  }

  @Test
  void pointsAreColouredByCluster() throws IOException {
    BufferedImage image =
        draw(
            "x,y",
            600,
            i -> (i % 3 * 100 + i % 17) + "," + i % 19,
            "SELECT STREAM x, y, WINDOW_KMEANS(ARRAY[x, y], 3) OVER (ROWS 999 PRECEDING) FROM r");
    for (double left : new double[] {0.05, 0.35, 0.7}) {
      assertThat(
              IntStream.of(BLUE, ORANGE, GREEN)
                  .filter(color -> count(image, color, left, left + 0.3, 0, 0.85) > 100))
          .hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT 1",
        "SELECT ts, 1e15 AS flat, 1e-200 * x AS tiny, 1e250 * x AS huge, 1e9 + x * 1e-7 FROM r",
        "SELECT ts, CAST(NULL AS DOUBLE) AS nothing, x FROM r LIMIT 1",
        "SELECT ts, WINDOW_STATS(x, 5) OVER (ORDER BY ts) FROM r",
        "SELECT WINDOW_KMEDIAN(x, 2) FROM r",
        "SELECT WINDOW_KMEDIAN(ARRAY[x, x, 1], 2) FROM r"
      })
  void oddResultsAreDrawn(String sql) throws IOException {
    assertThat(draw("ts,x", 9, i -> "2026-01-0" + (i + 1) + "," + i, sql).getWidth())
        .isEqualTo(1200);
  }

  @Test
  void whatCannotBeShownIsSaid() {
    assertThat(run("k,x", 20, i -> "k" + i + ",1", "TABLE r").err())
        .contains("the 8 rows of others");
    assertThat(run("k", 2, i -> "a", "TABLE r").err()).contains("no numbers");
    assertThat(run("x", 2, i -> "1", "SELECT x FROM r WHERE x > 5").err()).contains("no rows");
    assertThat(run("x", 1, i -> "1", "SELECT x, '{\"centers\": 3}' AS m FROM r").err())
        .startsWith("Error: Cannot plot m: ");
    assertThat(run("x", 1, i -> "1", ".quit\nTABLE r").err()).contains("nothing to plot");
  }

  @Test
  void theLastQueryOfAScriptThatIsReadIsDrawn() throws IOException {
    Path script = Files.writeString(folder.resolve("s.sql"), "SELECT 1; TABLE r");
    assertThat(run("x", 3, i -> "1", ".read " + script).err()).startsWith("Plotted 3 rows");
  }

  @Test
  @Timeout(60)
  void aPipeThatFallsSilentIsDrawnBeforeItEnds() throws IOException {
    draw("x", 1, i -> "1", "TABLE r");
    Path live = folder.resolve("live.png");
    try (WatchService watcher = folder.getFileSystem().newWatchService()) {
      folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
      InputStream endsOnceDrawn =
          new InputStream() {
            @Override
            public int read() throws IOException {
              try {
                watcher.take();
                return -1;
              } catch (InterruptedException e) {
                throw new IOException(e);
              }
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
              return read();
            }
          };
      InputStream pipe =
          new SequenceInputStream(
              new ByteArrayInputStream("x\n1\n2\n".getBytes(UTF_8)), endsOnceDrawn);
      Run run =
          Run.between(
              pipe,
              OutputStream.nullOutputStream(),
              false,
              "-tr=-",
              "--plot=" + live,
              "-cSELECT STREAM x FROM r");
      assertThat(run.err()).startsWith("Plotted 2 rows");
    }
  }
}
