package io.slidesql.cli.internal.plot;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.output.ResultColumn.Kind;
import io.slidesql.cli.internal.plot.Curves.Quantity;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides from the columns' types, names and first values which part each plays. */
final class Layout {
  private static final Set<String> X_NAMES =
      Set.of("t", "ts", "time", "timestamp", "i", "n", "row", "rn", "seq", "step", "year");
  private static final Set<String> KEY_NAMES = Set.of("key", "sensor", "series", "class");
  private static final Pattern LOWER = Pattern.compile("(?i)(?:(.+)_)?(lower|low|lo)");
  private static final int MAX_CURVES = 8;

  private final @Nullable ResultColumn x;
  private @Nullable ResultColumn key;
  private final List<ResultColumn> numbers = new ArrayList<>();
  private final List<ResultColumn> arrays = new ArrayList<>();
  private final List<ResultColumn> undecided = new ArrayList<>();
  private final List<Panel> panels = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  // The panels that show a single column, which a model may take over as a coordinate.
  private final Map<ResultColumn, Panel> panelsOf = new HashMap<>();

  Layout(List<ResultColumn> columns) {
    x = findX(columns);
    for (ResultColumn column : columns) {
      if (column.equals(x)) {
        continue;
      }
      if (key == null && column.kind().isNumber() && KEY_NAMES.contains(lower(column))) {
        key = column;
      } else if (column.kind().isNumber()) {
        numbers.add(column);
      } else if (column.kind() == Kind.ARRAY) {
        arrays.add(column);
      } else if (column.kind() == Kind.TEXT) {
        undecided.add(column);
      }
    }
    addCurves();
    if (panels.isEmpty() && undecided.isEmpty()) {
      throw nothingToPlot();
    }
  }

  static Failure nothingToPlot() {
    return new Failure("There is nothing to plot: the result has no numbers and no model.");
  }

  private static String lower(ResultColumn column) {
    return column.name().toLowerCase(Locale.ROOT);
  }

  private static @Nullable ResultColumn findX(List<ResultColumn> columns) {
    return columns.stream()
        .filter(column -> column.kind() == Kind.TIMESTAMP || column.kind() == Kind.DATE)
        .findFirst()
        .or(
            () ->
                columns.stream()
                    .limit(columns.size() - 1L)
                    .limit(1)
                    .filter(column -> column.kind().isNumber() && X_NAMES.contains(lower(column)))
                    .findFirst())
        .orElse(null);
  }

  private void addCurves() {
    Map<ResultColumn, Panel> banded = new HashMap<>();
    Set<ResultColumn> bounds = new HashSet<>();
    for (ResultColumn low : numbers) {
      Matcher name = LOWER.matcher(lower(low));
      ResultColumn high = name.matches() ? upperOf(name) : null;
      if (high != null) {
        bounds.addAll(List.of(low, high));
        ResultColumn bounded = bounded(name.group(1), low, bounds);
        Quantity value = bounded == null ? Quantity.NONE : bounded::number;
        String label = bounded != null ? bounded.name() : low.name() + " to " + high.name();
        banded.put(
            bounded != null ? bounded : low, new Curves(label, value, low::number, high::number));
      }
    }
    for (ResultColumn column : numbers) {
      Panel panel = banded.get(column);
      if (panel == null && !bounds.contains(column)) {
        panel = new Curves(column.name(), column::number, Quantity.NONE, Quantity.NONE);
        panelsOf.put(column, panel);
      }
      if (panel != null && panels.size() == MAX_CURVES) {
        leftOut.add(column.name());
      } else if (panel != null) {
        panels.add(panel);
      }
    }
  }

  private @Nullable ResultColumn upperOf(Matcher lowerName) {
    String stem = lowerName.group(1) == null ? "" : lowerName.group(1) + "_";
    return named(
        stem + Map.of("lower", "upper", "low", "high", "lo", "hi").get(lowerName.group(2)));
  }

  /** Returns the column that the bounds are named after; for bare ones, the one before them. */
  private @Nullable ResultColumn bounded(
      @Nullable String stem, ResultColumn low, Set<ResultColumn> bounds) {
    if (stem != null) {
      return named(stem);
    }
    List<ResultColumn> before = numbers.subList(0, numbers.indexOf(low));
    return before.stream()
        .filter(column -> !bounds.contains(column))
        .reduce((first, second) -> second)
        .or(() -> numbers.stream().filter(column -> !bounds.contains(column)).findFirst())
        .orElse(null);
  }

  private @Nullable ResultColumn named(String name) {
    return numbers.stream().filter(column -> lower(column).equals(name)).findFirst().orElse(null);
  }

  /** Gives a part to each text column whose first value is on the current row. */
  void inspectRow() throws SQLException {
    for (int i = 0; i < undecided.size(); i++) {
      ResultColumn column = undecided.get(i);
      String text = column.text();
      if (text == null) {
        continue;
      }
      undecided.remove(i--);
      if (text.startsWith("{") && text.contains("\"centers\"")) {
        addClusters(column, text);
      } else if (text.startsWith("{") && text.contains("\"variance_lower\"")) {
        panels.add(
            new Curves(
                column.name() + ": variance",
                member(column, "variance"),
                member(column, "variance_lower"),
                member(column, "variance_upper")));
      } else if (key == null) {
        key = column;
      }
    }
  }

  private static Quantity member(ResultColumn stats, String name) {
    Pattern member = Pattern.compile("\"" + name + "\": ?(-?\\d[\\d.eE+-]*)");
    return () -> {
      String json = stats.text();
      Matcher value = member.matcher(json == null ? "" : json);
      return value.find() ? Double.parseDouble(value.group(1)) : Double.NaN;
    };
  }

  private void addClusters(ResultColumn model, String json) {
    int dimensions = Clusters.dimensionsOf(Clusters.parse(model, json));
    String arrayName = arrays.isEmpty() ? "coordinate " : arrays.get(0).name() + " ";
    List<String> names = IntStream.of(1, 2).mapToObj(i -> arrayName + i).toList();
    Clusters.Coordinates point = () -> new double[0];
    if (!arrays.isEmpty()) {
      point = arrays.get(0)::numbers;
    } else if (numbers.size() >= dimensions) {
      List<ResultColumn> parts = numbers.subList(0, dimensions);
      names = parts.stream().map(ResultColumn::name).toList();
      point = () -> read(parts);
      parts.forEach(part -> panels.remove(panelsOf.get(part)));
      leftOut.removeAll(names);
    }
    panels.add(0, new Clusters(model, point, names, dimensions, json.contains("\"haversine\"")));
  }

  private static double[] read(List<ResultColumn> parts) throws SQLException {
    double[] point = new double[parts.size()];
    for (int i = 0; i < point.length; i++) {
      point[i] = parts.get(i).number();
    }
    return point;
  }

  /** Returns the column to plot against, or null for the row's number. */
  @Nullable ResultColumn x() {
    return x;
  }

  @Nullable ResultColumn key() {
    return key;
  }

  List<Panel> panels() {
    return panels;
  }

  /** Returns the names of the numeric columns for which there is no room. */
  List<String> leftOut() {
    return leftOut;
  }
}
