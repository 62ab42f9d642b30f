package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.catalog.Catalog;
import io.slidesql.calcite.internal.catalog.Definition;
import io.slidesql.calcite.internal.insert.Destination;
import io.slidesql.calcite.internal.insert.InsertSelect;
import io.slidesql.calcite.internal.insert.InsertValues;
import io.slidesql.calcite.internal.insert.Insertion;
import io.slidesql.calcite.internal.live.Insertable;
import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.plan.Plan;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.SourceTable;
import org.apache.calcite.schema.Table;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlInsert;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** Prepares INSERT. */
final class Inserts {
  private final Session session;

  Inserts(Session session) {
    this.session = session;
  }

  Insertion prepare(SqlInsert insert) {
    Destination destination = destination(insert);
    return insert.getSource().getKind() == SqlKind.VALUES
        ? new InsertValues(destination, (SqlCall) insert.getSource(), this::plan)
        : new InsertSelect(destination, insert.getSource(), this::plan);
  }

  private Destination destination(SqlInsert insert) {
    if (!(insert.getTargetTable() instanceof SqlIdentifier target)) {
      throw new QueryException("INSERT takes a plain name, with no hints or further columns");
    }
    String name = StatementParser.ownName(target);
    Catalog catalog = session.database().catalog();
    Table table = catalog.tables().get(name);
    Definition definition =
        catalog
            .definition(name)
            .orElseThrow(() -> new QueryException("there is no stream or table named " + name));
    if (!(table instanceof SourceTable own && own.source() instanceof Insertable insertable)) {
      throw new QueryException(
          "cannot insert into the %s: its rows come from %s"
              .formatted(definition, definition.query().isEmpty() ? "its source" : "its query"));
    }
    return new Destination(
        definition.name(),
        insertable,
        insert.getTargetColumnList(),
        definition.required(),
        session.database().policy().stateBytes());
  }

  private Plan plan(SqlNode query) {
    return session.planner().plan(query);
  }

  Insertion.Runner runner(Cancellation cancellation) {
    return (plan, parameters) -> new Run(session, parameters, cancellation).start(plan.root());
  }
}
