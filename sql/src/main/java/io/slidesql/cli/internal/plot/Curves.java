package io.slidesql.cli.internal.plot;

import io.slidesql.cli.internal.plot.Trace.Slice;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** One quantity against x: a line for each key, over a band if it has bounds. */
final class Curves implements Panel {
  private static final int FEW_POINTS = 60;

  /** Reads a number from the current row; NaN if there is none. */
  interface Quantity {
    Quantity NONE = () -> Double.NaN;

    double read() throws SQLException;
  }

  private final String name;
  private final Quantity value;
  private final Quantity lower;
  private final Quantity upper;
  private final Map<Integer, Trace> lines = new TreeMap<>();
  // Both bounds go into one trace, whose extremes are then the band's edges.
  private final Map<Integer, Trace> bands = new TreeMap<>();

  Curves(String name, Quantity value, Quantity lower, Quantity upper) {
    this.name = name;
    this.value = value;
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public void add(double x, int key) throws SQLException {
    double y = value.read();
    if (Trace.isDrawable(y)) {
      lines.computeIfAbsent(key, unused -> new Trace()).add(x, y);
    }
    double low = lower.read();
    double high = upper.read();
    if (Trace.isDrawable(low) && Trace.isDrawable(high)) {
      Trace band = bands.computeIfAbsent(key, unused -> new Trace());
      band.add(x, low);
      band.add(x, high);
    }
  }

  @Override
  public List<XYPlot> plots(List<String> keys) {
    XYPlot plot = Style.plot(null, name);
    XYSeriesCollection series = new XYSeriesCollection();
    XYLineAndShapeRenderer style = new XYLineAndShapeRenderer(true, false);
    lines.forEach(
        (key, trace) -> {
          int index = series.getSeriesCount();
          series.addSeries(line(Integer.toString(key), trace));
          style.setSeriesPaint(index, Style.color(key));
          style.setSeriesStroke(index, Style.LINE);
          style.setSeriesShape(index, Style.dot(6));
          style.setSeriesShapesVisible(index, series.getItemCount(index) <= FEW_POINTS);
        });
    style.setDefaultSeriesVisibleInLegend(false);
    Style.addLayer(plot, series, style);
    addBands(plot);
    return List.of(plot);
  }

  /** Returns a trace's points in order of x. */
  static XYSeries line(String name, Trace trace) {
    XYSeries line = new XYSeries(name);
    for (Slice slice : trace.slices()) {
      line.add(slice.lowX(), slice.low(), false);
      if (slice.highX() != slice.lowX() || slice.high() != slice.low()) {
        line.add(slice.highX(), slice.high(), false);
      }
    }
    return line;
  }

  private void addBands(XYPlot plot) {
    YIntervalSeriesCollection series = new YIntervalSeriesCollection();
    DeviationRenderer style = new DeviationRenderer(false, false);
    style.setAlpha(0.25f);
    style.setDefaultSeriesVisibleInLegend(false);
    bands.forEach(
        (key, trace) -> {
          YIntervalSeries band = new YIntervalSeries(key, false, true);
          for (Slice slice : trace.slices()) {
            band.add(slice.lowX(), slice.low(), slice.low(), slice.high());
          }
          style.setSeriesFillPaint(series.getSeriesCount(), Style.color(key));
          series.addSeries(band);
        });
    Style.addLayer(plot, series, style);
  }
}
