package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.function.FunctionTable;
import io.slidesql.calcite.internal.plan.SqlTypes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlOperator;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a misspelt column, table or function was meant to be. */
final class NearestName {
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "(Column|Object|Table) '(.+?)' not found|No match found for function signature (\\w+)");

  private NearestName() {}

  /** Returns words to follow the validator's message, or nothing. */
  static String hint(String message, String sql, CalciteSchema root) {
    Matcher unknown = UNKNOWN.matcher(message);
    if (!unknown.lookingAt()) {
      return "";
    }
    List<String> known = new ArrayList<>();
    if (unknown.group(3) != null) {
      FunctionTable.INSTANCE.getOperatorList().stream()
          .filter(SqlFunction.class::isInstance)
          .map(SqlOperator::getName)
          .forEach(known::add);
    } else {
      collect(root, unknown.group(1).equals("Column"), lower(sql), known);
    }
    String name = lower(unknown.group(3) != null ? unknown.group(3) : unknown.group(2));
    return known.stream()
        .min(Comparator.comparing(candidate -> distance(name, candidate)))
        .filter(nearest -> distance(name, nearest) > 0)
        .filter(nearest -> distance(name, nearest) <= (name.length() + 1) / 3)
        .map(nearest -> "; did you mean '" + nearest + "'?")
        .orElse("");
  }

  private static void collect(
      CalciteSchema schema, boolean columns, String sql, List<String> names) {
    for (String table : schema.getTableNames()) {
      CalciteSchema.TableEntry entry = schema.getTable(table, true);
      if (!columns) {
        names.add(table);
      } else if (entry != null && mentions(sql, table)) {
        // Asking another table for its columns could wait on a pipe.
        names.addAll(entry.getTable().getRowType(SqlTypes.newFactory()).getFieldNames());
      }
    }
    schema.getSubSchemaMap().values().forEach(child -> collect(child, columns, sql, names));
  }

  private static boolean mentions(String sql, String table) {
    return Pattern.compile("(?<!\\w)" + Pattern.quote(lower(table)) + "(?!\\w)")
        .matcher(sql)
        .find();
  }

  private static int distance(String name, String candidate) {
    return LevenshteinDistance.getDefaultInstance().apply(name, lower(candidate));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
