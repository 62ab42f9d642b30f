package io.slidesql.calcite.internal.plan;

import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.stream.LogicalDelta;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql2rel.SqlToRelConverter;

/** Calcite's converter, made to see STREAM and ORDER BY in subqueries too. */
final class Converter extends SqlToRelConverter {
  private boolean sawStream;

  Converter(
      RelOptTable.ViewExpander views,
      Validator validator,
      CalciteCatalogReader catalog,
      RelOptCluster cluster) {
    super(
        views,
        validator,
        catalog,
        cluster,
        new Convertlets(),
        // A sorted subquery is how a plain aggregate is fed in time order.
        SqlToRelConverter.config().withRemoveSortInSubQuery(false));
  }

  /** Returns whether the query's own text, views aside, says STREAM. */
  boolean sawStream() {
    return sawStream;
  }

  @Override
  public RelNode convertSelect(SqlSelect select, boolean top) {
    RelNode rel = super.convertSelect(select, top);
    if (!select.isKeywordPresent(SqlSelectKeyword.STREAM)) {
      return rel;
    }
    sawStream = true;
    return top ? rel : LogicalDelta.create(rel);
  }
}
