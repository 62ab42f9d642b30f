package io.slidesql.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.file.FileSources;
import io.slidesql.it.cli.Launched;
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
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the SQL examples of the manual, each page on a database of its own. */
@Timeout(120)
class DocsIT {
  private static final Path READINGS = Launched.ROOT.resolve("sql/examples/readings.csv");
  private static final Pattern BLOCK = Pattern.compile("```sql\n(.*?)```", Pattern.DOTALL);
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");
  // The tests that start Flink run these.
  private static final List<String> FLINK_PAGES = List.of("flink.md", "sites.md");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Launched.ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(Launched.ROOT.resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  static List<Path> pagesWithSql() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : pages()) {
      if (!FLINK_PAGES.contains(page.getFileName().toString()) && !statements(page).isEmpty()) {
        pages.add(page);
      }
    }
    return pages;
  }

  private static List<String> statements(Path page) throws IOException {
    return BLOCK
        .matcher(Files.readString(page))
        .results()
        .flatMap(block -> Stream.of(block.group(1).split(";[ \t]*(--.*)?\n")))
        .filter(statement -> !statement.isBlank())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    assertThat(LINK.matcher(Files.readString(page)).results().map(link -> link.group(1)))
        .allSatisfy(target -> assertThat(page.resolveSibling(target)).exists());
  }

  @ParameterizedTest
  @MethodSource("pagesWithSql")
  void everyQueryGivesRows(Path page) throws IOException, SQLException {
    List<String> statements = statements(page);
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
      Session.of(connection).register("readings", FileSources.open(READINGS, Map.of(), null));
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
