package io.slidesql.cli.internal.plot;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.plot.PointSample.Point;
import io.slidesql.cluster.ClusterModel;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * A model column, with a plot for each key. Numbers are shown against x, each in the colour of its
 * own row's model, with the centres as lines. Longer points are shown by two coordinates, in the
 * colours of the last model.
 */
final class Clusters implements Panel {
  static final int MAX_KEYS = 4;

  private static final int MAX_POINTS = 12_000;
  private static final int MAX_COORDINATES = 250_000;
  private static final int MAX_CENTER_LINES = 40;
  private static final int BEFORE_WINDOW = 0;

  /** Reads a point from the current row. */
  interface Coordinates {
    double[] read() throws SQLException;
  }

  private final class KeyState {
    final PointSample sample = newSample();
    final Map<Integer, Trace> centers = new TreeMap<>();
    String json = "";
    @Nullable ClusterModel parsed;

    ClusterModel model() {
      if (parsed == null) {
        parsed = parse(model, json);
        if (dimensionsOf(parsed) != dimensions) {
          throw new Failure("Cannot plot " + model.name() + ": its points differ in length.");
        }
      }
      return parsed;
    }
  }

  private final ResultColumn model;
  private final Coordinates point;
  private final List<String> names;
  private final int dimensions;
  private final boolean onGlobe;
  private final Map<Integer, KeyState> keys = new TreeMap<>();

  /** Shows points whose first coordinates have the given names. */
  Clusters(
      ResultColumn model, Coordinates point, List<String> names, int dimensions, boolean onGlobe) {
    this.model = model;
    this.point = point;
    this.names = names;
    this.dimensions = dimensions;
    this.onGlobe = onGlobe;
  }

  static ClusterModel parse(ResultColumn column, String json) {
    try {
      return ClusterModel.fromJson(json);
    } catch (IllegalArgumentException e) {
      throw new Failure("Cannot plot " + column.name() + ": " + e.getMessage() + ".", e);
    }
  }

  static int dimensionsOf(ClusterModel model) {
    return model.centers().get(0).coordinates().length;
  }

  private PointSample newSample() {
    int size = Math.max(4, Math.min(MAX_POINTS, MAX_COORDINATES / dimensions));
    return dimensions == 1 ? new PointSample(0, size) : new PointSample(size / 4, size * 3 / 4);
  }

  @Override
  public void add(double x, int key) throws SQLException {
    String json = key < MAX_KEYS ? model.text() : null;
    if (json == null) {
      return;
    }
    KeyState state = keys.computeIfAbsent(key, unused -> new KeyState());
    if (!json.equals(state.json)) {
      state.json = json;
      state.parsed = null;
    }
    double[] coordinates = point.read();
    if (coordinates.length == dimensions
        && Arrays.stream(coordinates).allMatch(Trace::isDrawable)) {
      state.sample.add(x, coordinates, dimensions == 1 ? state.model().clusterOf(coordinates) : 0);
    }
    if (dimensions == 1) {
      for (ClusterModel.Center center : state.model().centers()) {
        if (center.id() <= MAX_CENTER_LINES) {
          state
              .centers
              .computeIfAbsent(center.id(), id -> new Trace())
              .add(x, center.coordinates()[0]);
        }
      }
    }
  }

  @Override
  public List<XYPlot> plots(List<String> keyNames) {
    List<XYPlot> plots = new ArrayList<>();
    keys.forEach(
        (key, state) -> {
          String suffix = keyNames.size() > 1 ? " (" + keyNames.get(key) + ")" : "";
          plots.add(dimensions == 1 ? timeline(state, suffix) : map(state, suffix));
        });
    return plots;
  }

  private XYPlot timeline(KeyState state, String suffix) {
    XYPlot plot = Style.plot(null, names.get(0) + " by cluster" + suffix);
    XYSeriesCollection lines = new XYSeriesCollection();
    XYLineAndShapeRenderer style = new XYLineAndShapeRenderer(true, false);
    style.setDefaultSeriesVisibleInLegend(false);
    state.centers.forEach(
        (id, trace) -> {
          int index = lines.getSeriesCount();
          lines.addSeries(Curves.line(id.toString(), trace));
          style.setSeriesPaint(index, Style.color(id - 1).darker());
          style.setSeriesStroke(index, new BasicStroke(2));
          style.setSeriesShape(index, Style.dot(12));
          style.setSeriesShapesVisible(index, lines.getItemCount(index) == 1);
        });
    Style.addLayer(plot, lines, style);
    Map<Integer, XYSeries> clusters = new TreeMap<>();
    for (Point each : state.sample.points()) {
      series(clusters, each.cluster()).add(each.x(), each.coordinates()[0], false);
    }
    addDots(plot, clusters);
    return plot;
  }

  private XYPlot map(KeyState state, String suffix) {
    int across = onGlobe ? 1 : 0;
    XYPlot plot = Style.plot(names.get(across), names.get(1 - across) + suffix);
    ClusterModel last = state.model();
    addCenters(plot, last, across);
    Map<Integer, XYSeries> clusters = new TreeMap<>(Comparator.reverseOrder());
    for (Point each : state.sample.points()) {
      boolean inWindow = state.sample.count() - each.number() <= last.count();
      double[] at = each.coordinates();
      series(clusters, inWindow ? last.clusterOf(at) : BEFORE_WINDOW)
          .add(at[across], at[1 - across], false);
    }
    addDots(plot, clusters);
    return plot;
  }

  private static void addCenters(XYPlot plot, ClusterModel model, int across) {
    XYSeriesCollection centers = new XYSeriesCollection();
    XYLineAndShapeRenderer rings = new XYLineAndShapeRenderer(false, true);
    rings.setUseFillPaint(true);
    rings.setDefaultFillPaint(new Color(255, 255, 255, 190));
    rings.setDefaultSeriesVisibleInLegend(false);
    for (ClusterModel.Center center : model.centers()) {
      double x = center.coordinates()[across];
      double y = center.coordinates()[1 - across];
      int index = centers.getSeriesCount();
      centers.addSeries(new XYSeries(center.id()));
      centers.getSeries(index).add(x, y);
      rings.setSeriesShape(index, Style.dot(20));
      rings.setSeriesPaint(index, Style.color(center.id() - 1));
      rings.setSeriesOutlineStroke(index, new BasicStroke(3));
      XYTextAnnotation number = new XYTextAnnotation(Integer.toString(center.id()), x, y);
      number.setFont(Style.SMALL.deriveFont(Font.BOLD));
      number.setTextAnchor(TextAnchor.CENTER);
      plot.addAnnotation(number);
    }
    Style.addLayer(plot, centers, rings);
  }

  private static XYSeries series(Map<Integer, XYSeries> clusters, int cluster) {
    return clusters.computeIfAbsent(
        cluster,
        id ->
            new XYSeries(id == BEFORE_WINDOW ? "before the last window" : "cluster " + id, false));
  }

  private static void addDots(XYPlot plot, Map<Integer, XYSeries> clusters) {
    XYSeriesCollection series = new XYSeriesCollection();
    XYLineAndShapeRenderer style = new XYLineAndShapeRenderer(false, true);
    style.setDrawOutlines(false);
    int total = clusters.values().stream().mapToInt(XYSeries::getItemCount).sum();
    clusters.forEach(
        (id, points) -> {
          int index = series.getSeriesCount();
          series.addSeries(points);
          style.setSeriesPaint(index, id == BEFORE_WINDOW ? Style.FAINT : Style.color(id - 1));
          style.setSeriesShape(index, Style.dot(total > 3000 ? 3 : 5));
          style.setLegendShape(index, Style.dot(9));
          style.setSeriesVisibleInLegend(index, id <= Style.COLORS);
        });
    Style.addLayer(plot, series, style);
  }
}
