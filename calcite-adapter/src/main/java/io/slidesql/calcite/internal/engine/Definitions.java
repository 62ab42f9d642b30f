package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.plan.Plan;
import io.slidesql.calcite.internal.plan.View;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.Objects;

/** Runs CREATE and DROP. */
final class Definitions {
  private final Session session;

  Definitions(Session session) {
    this.session = session;
  }

  void create(Statement.Create create) {
    if (create.kind() != Statement.Kind.VIEW) {
      throw new QueryException("CREATE " + create.kind().sql() + " is not supported");
    }
    if (create.ifNotExists() && session.database().contains(create.name())) {
      return;
    }
    String sql = Objects.requireNonNull(create.query());
    Plan plan = session.planner().planView(StatementParser.parseQuery(sql));
    session.database().add(create.name(), new View(sql, plan.rowType()));
  }

  void drop(Statement.Drop drop) {
    if (session.database().contains(drop.name())) {
      session.database().remove(drop.name());
    } else if (!drop.ifExists()) {
      throw new QueryException("there is no %s named %s".formatted(drop.kind().sql(), drop.name()));
    }
  }
}
