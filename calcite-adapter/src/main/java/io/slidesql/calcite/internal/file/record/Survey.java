package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.Evidence;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The evidence on each column in some records, in the order in which the columns appeared. */
public final class Survey {
  private final Map<String, Evidence> columns = new LinkedHashMap<>();

  Evidence column(String key) {
    return columns.computeIfAbsent(key, unused -> new Evidence());
  }

  Map<String, Evidence> columns() {
    return columns;
  }

  /** Returns a survey of the same columns that keeps the evidence on only some of them. */
  public Survey only(Set<String> keys) {
    Survey kept = new Survey();
    columns.forEach((key, old) -> kept.columns.put(key, keys.contains(key) ? old : new Evidence()));
    return kept;
  }

  /** Adds what later records showed. */
  public void addAll(Survey later, String origin) {
    later.columns.forEach((key, evidence) -> column(key).addAll(evidence));
    if (columns.size() > Limits.COLUMNS) {
      throw Limits.tooManyColumns(origin);
    }
  }

  /** Returns whether every column has had a value. */
  public boolean hasValuesEverywhere() {
    return !columns.isEmpty() && columns.values().stream().allMatch(column -> column.total() > 0);
  }
}
