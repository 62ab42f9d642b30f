package io.slidesql.calcite.internal.parse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** A parsed statement. */
public sealed interface Statement {
  /** What CREATE makes. */
  enum Kind {
    STREAM,
    TABLE,
    VIEW,
    MATERIALIZED_VIEW;

    /** Returns the kind as SQL spells it. */
    public String sql() {
      return name().replace('_', ' ');
    }

    /** Returns the kind as a message spells it. */
    public String noun() {
      return sql().toLowerCase(Locale.ROOT);
    }
  }

  /** SELECT, VALUES and the like. */
  record Query(SqlNode query) implements Statement {}

  /** EXPLAIN of a query. */
  record Explain(SqlNode query) implements Statement {}

  /** INSERT. */
  record Insert(SqlInsert insert) implements Statement {}

  /** A column in CREATE STREAM or CREATE TABLE, which is {@code required} if NOT NULL. */
  record ColumnDefinition(String name, SqlDataTypeSpec type, boolean required) {}

  /**
   * CREATE.
   *
   * @param options the WITH clause, with keys in lower case
   * @param query the text after AS, for either kind of view
   */
  record Create(
      Kind kind,
      String name,
      boolean ifNotExists,
      List<ColumnDefinition> columns,
      Map<String, String> options,
      @Nullable String query)
      implements Statement {}

  /** DROP. */
  record Drop(Kind kind, String name, boolean ifExists) implements Statement {}
}
