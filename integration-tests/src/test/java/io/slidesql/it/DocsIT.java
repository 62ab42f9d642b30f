package io.slidesql.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.file.FileSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the SQL examples of the manual, each page on a database of its own. */
@Timeout(120)
class DocsIT {
  private static final Path READINGS = Launched.ROOT.resolve("sql/examples/readings.csv");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

  static List<Path> pagesWithSql() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : Manual.pages()) {
      if (!Manual.FLINK_PAGES.contains(page) && !Manual.statements(page).isEmpty()) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("io.slidesql.it.Manual#pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", ""))
        .map(words -> words.strip().replace(' ', '-'))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pagesWithSql")
  void everyQueryGivesRows(Path page) throws IOException, SQLException {
    List<String> statements = Manual.statements(page);
    boolean ownReadings =
        statements.stream()
            .anyMatch(
                sql -> sql.matches("(?s).*CREATE (STREAM|TABLE)( IF NOT EXISTS)? readings\\b.*"));
    boolean h2 = page.endsWith("h2.md");
    try (Connection connection =
        DriverManager.getConnection(h2 ? "jdbc:h2:mem:" : "jdbc:slidesql:")) {
      if (!ownReadings) {
        addReadings(connection, h2);
      }
      for (String sql : statements) {
        run(connection, sql.replace("'sql/examples/", "'" + READINGS.getParent() + "/"));
      }
    }
  }

  private static void addReadings(Connection connection, boolean h2) throws SQLException {
    if (h2) {
      run(
          connection,
          "CREATE TABLE readings (ts TIMESTAMP, sensor VARCHAR, x DOUBLE) AS SELECT * FROM CSVREAD('%s')"
              .formatted(READINGS));
    } else {
      Session.of(connection)
          .register("readings", FileSources.open(READINGS, FileOptions.parse(Map.of()), null));
    }
  }

  private static void run(Connection connection, String sql) throws SQLException {
    AtomicBoolean subscribed = new AtomicBoolean();
    try (Statement statement = connection.createStatement()) {
      if (connection.isWrapperFor(Session.class)) {
        Session.of(connection).setListener(cancelWhenIdle(statement, subscribed));
      }
      if (statement.execute(sql)) {
        ResultSet rows = statement.getResultSet();
        assertThat(rows.next()).as(sql).isTrue();
        while (rows.next()) {
          rows.getString(1);
        }
      }
    } catch (SQLException e) {
      if (!subscribed.get()) {
        throw new SQLException(e.getMessage() + " in:\n" + sql, e);
      }
    }
  }

  /** A subscription to a live stream has run as far as it can once it waits for rows. */
  private static QueryListener cancelWhenIdle(Statement statement, AtomicBoolean waited) {
    return new QueryListener() {
      @Override
      public void idle() {
        waited.set(true);
        try {
          statement.cancel();
        } catch (SQLException e) {
          throw new IllegalStateException(e);
        }
      }
    };
  }
}
