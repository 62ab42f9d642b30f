package io.slidesql.cli.internal.plot;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Escapes;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.output.RowWriter;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;

/** Draws a result into a PNG file at its end, and every few seconds while its source is live. */
public final class Plot implements RowWriter {
  private static final int MAX_KEYS = 12;
  private static final int MAX_LABEL = 40;
  private static final long REDRAW_NANOS = TimeUnit.SECONDS.toNanos(3);

  private final Layout layout;
  private final Path file;
  private final Console console;
  private final Map<String, Integer> keys = new LinkedHashMap<>();
  private long rows;
  private long rowsOfOtherKeys;
  private long rowsWithoutX;
  private long rowsDrawn;
  private long lastDraw = System.nanoTime();

  /** Refuses at once what could only fail after the query has run. */
  public Plot(List<ResultColumn> columns, Path file, Console console) {
    this.layout = new Layout(columns);
    this.file = file;
    this.console = console;
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new Failure("Cannot write " + file + ": there is no such folder.");
    }
    checkFonts();
  }

  public static boolean isPng(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".png");
  }

  private static void checkFonts() {
    try {
      new Font(Font.SANS_SERIF, Font.PLAIN, 12)
          .getStringBounds("0", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new Failure(
          "Cannot plot, as Java finds no fonts on this machine. Install fontconfig and a font; on"
              + " Debian: apt-get install fontconfig fonts-dejavu-core",
          e);
    }
  }

  @Override
  public void writeRow() throws SQLException {
    rows++;
    layout.inspectRow();
    ResultColumn xColumn = layout.x();
    double x = xColumn == null ? (double) rows : xColumn.number();
    ResultColumn keyColumn = layout.key();
    String name = keyColumn == null ? "NULL" : Objects.requireNonNullElse(keyColumn.text(), "NULL");
    if (keys.size() < MAX_KEYS) {
      keys.putIfAbsent(name, keys.size());
    }
    Integer key = keys.get(name);
    if (key == null) {
      rowsOfOtherKeys++;
    } else if (!Trace.isDrawable(x)) {
      rowsWithoutX++;
    } else {
      for (Panel panel : layout.panels()) {
        panel.add(x, key);
      }
    }
  }

  @Override
  public void release() {
    if (rows > rowsDrawn && System.nanoTime() - lastDraw > REDRAW_NANOS) {
      draw();
    }
  }

  @Override
  public void abandon() {}

  @Override
  public void finish() {
    if (rows == 0) {
      throw new Failure("There is nothing to plot: the result has no rows.");
    }
    if (!draw()) {
      throw Layout.nothingToPlot();
    }
    warnOfOmissions();
    console.note("Plotted " + rows + (rows == 1 ? " row in " : " rows in ") + file);
  }

  private void warnOfOmissions() {
    ResultColumn key = layout.key();
    if (key != null && rowsOfOtherKeys > 0) {
      console.warning(
          "The plot shows the first %d values of %s, and leaves out the %d rows of others."
              .formatted(MAX_KEYS, key.name(), rowsOfOtherKeys));
    }
    if (keys.size() > Clusters.MAX_KEYS
        && layout.panels().stream().anyMatch(Clusters.class::isInstance)) {
      console.warning("The plot shows the clusters of the first " + Clusters.MAX_KEYS + " keys.");
    }
    if (rowsWithoutX > 0) {
      console.warning("The plot leaves out " + rowsWithoutX + " rows that have no time.");
    }
    if (!layout.leftOut().isEmpty()) {
      console.warning("The plot has no room for " + String.join(", ", layout.leftOut()) + ".");
    }
  }

  /** Returns false if no column has proved to be drawable. */
  private boolean draw() {
    List<String> names = keys.keySet().stream().map(Plot::label).toList();
    List<XYPlot> plots = new ArrayList<>();
    layout.panels().forEach(panel -> plots.addAll(panel.plots(names)));
    if (plots.isEmpty()) {
      return false;
    }
    boolean keyedLines =
        layout.key() != null && layout.panels().stream().anyMatch(Curves.class::isInstance);
    try {
      // The file is written in one go, as a viewer may be watching it.
      Files.write(
          file,
          ChartUtils.encodeAsPNG(Picture.draw(plots, xAxis(), keyedLines ? names : List.of())));
    } catch (IOException e) {
      throw Failure.writing(file, e);
    }
    rowsDrawn = rows;
    lastDraw = System.nanoTime();
    return true;
  }

  private ValueAxis xAxis() {
    ResultColumn x = layout.x();
    if (x == null) {
      return Style.numberAxis("row");
    }
    return x.kind().isNumber() ? Style.numberAxis(x.name()) : Style.timeAxis(x.name());
  }

  private static String label(String key) {
    String text = key.isEmpty() ? "''" : Escapes.visible(key);
    return text.length() > MAX_LABEL ? text.substring(0, MAX_LABEL) + "..." : text;
  }
}
