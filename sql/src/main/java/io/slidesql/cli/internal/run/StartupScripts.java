package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.connection.SessionState;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.cli.internal.output.Console;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlIdentifier;

/** Runs the scripts of {@code serve -f}, which are given again at each start. */
public final class StartupScripts {
  private final Session session;
  private final Console console;

  /** What the scripts create, but found in the data folder: it has had their rows already. */
  private final Set<String> kept = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private final Set<String> stored = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private StartupScripts(Session session, Console console) {
    this.session = session;
    this.console = console;
    session.database().list().stream()
        .filter(table -> table.schema().equals(Database.SCHEMA))
        .forEach(table -> stored.add(table.name()));
  }

  public static void run(List<Script> scripts, Session session, Console console) {
    StartupScripts runner = new StartupScripts(session, console);
    for (Script script : scripts) {
      for (Instruction next = script.next(); next != null; next = script.next()) {
        try {
          runner.run(next);
        } catch (QueryException e) {
          throw new Failure(ErrorPlace.explain(String.valueOf(e.getMessage()), next), e);
        }
      }
    }
  }

  private void run(Instruction instruction) {
    Statement statement = StatementParser.parse(instruction.text());
    if (statement instanceof Statement.Create create && stored.contains(create.name())) {
      kept.add(create.name());
    } else if (statement instanceof Statement.Drop drop) {
      stored.remove(drop.name());
      kept.remove(drop.name());
    } else if (statement instanceof Statement.Insert insert
        && insert.insert().getTargetTable() instanceof SqlIdentifier target
        && kept.contains(target.names.get(target.names.size() - 1))) {
      console.note(
          "Skipped the INSERT at line %d: %s was kept from an earlier start."
              .formatted(instruction.line(), target));
      return;
    }
    Prepared prepared = session.prepare(instruction.text());
    if (prepared instanceof Prepared.Query) {
      throw new QueryException("serve -f runs CREATE, DROP and INSERT, but no query");
    }
    new SessionState(session, true)
        .execute(prepared, List.of(List.of()), Cancellation.unset(), console::warning);
  }
}
