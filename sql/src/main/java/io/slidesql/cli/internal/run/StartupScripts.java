package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.connection.SessionState;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Console;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlIdentifier;

/** Runs the scripts of {@code serve -f}, which are given again at each start. */
public final class StartupScripts {
  private final Session session;
  private final SessionState state;
  private final Console console;

  /** What the data folder had, and the scripts have not dropped. */
  private final Set<String> stored = names();

  /** What the scripts create, but found in the data folder: it has had their rows already. */
  private final Set<String> kept = names();

  /** What the scripts have made anew, and not dropped. */
  private final Set<String> made = names();

  /** The newest first. What was made before a DROP stays, as it may hold the dropped rows. */
  private final Deque<Statement.Create> undoable = new ArrayDeque<>();

  private StartupScripts(Session session, Console console) {
    this.session = session;
    this.state = new SessionState(session, true);
    this.console = console;
    session.database().list().stream()
        .filter(table -> table.schema().equals(Database.SCHEMA))
        .forEach(table -> stored.add(table.name()));
  }

  private static Set<String> names() {
    return new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  }

  /** On failure it drops what it made, as the next start would take that to have all its rows. */
  public static void run(List<Script> scripts, Session session, Console console) {
    StartupScripts runner = new StartupScripts(session, console);
    try {
      scripts.forEach(runner::run);
    } catch (Failure e) {
      runner.undo();
      throw e;
    }
  }

  private void run(Script script) {
    for (Instruction next = script.next(); next != null; next = script.next()) {
      try {
        run(next);
      } catch (QueryException e) {
        throw new Failure(ErrorPlace.explain(String.valueOf(e.getMessage()), next), e);
      }
    }
  }

  private void run(Instruction instruction) {
    Statement statement =
        instruction.isDotCommand() ? null : StatementParser.parse(instruction.text());
    if (statement instanceof Statement.Create create) {
      execute(instruction.text());
      if (stored.contains(create.name())) {
        kept.add(create.name());
      } else if (made.add(create.name())) {
        undoable.push(create);
      }
    } else if (statement instanceof Statement.Drop drop) {
      execute(instruction.text());
      List.of(stored, kept, made).forEach(names -> names.remove(drop.name()));
      undoable.clear();
    } else if (!(statement instanceof Statement.Insert insert)) {
      throw new QueryException("serve -f runs only CREATE, DROP and INSERT");
    } else if (insert.insert().getTargetTable() instanceof SqlIdentifier target
        && kept.contains(target.names.get(target.names.size() - 1))) {
      console.note(
          "Skipped the INSERT at %s: %s was kept from an earlier start."
              .formatted(instruction.place(), target));
    } else {
      execute(instruction.text());
    }
  }

  private void execute(String sql) {
    state.execute(session.prepare(sql), List.of(List.of()), Cancellation.unset(), console::warning);
  }

  private void undo() {
    for (Statement.Create create : undoable) {
      try {
        execute(
            "DROP %s \"%s\"".formatted(create.kind().sql(), create.name().replace("\"", "\"\"")));
      } catch (QueryException e) {
        console.warning(create.name() + " stays, and may lack rows: " + e.getMessage());
      }
    }
  }
}
