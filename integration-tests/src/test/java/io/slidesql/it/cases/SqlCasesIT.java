package io.slidesql.it.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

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
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Runs the scripts in src/test/sql on each engine. */
class SqlCasesIT {
  private final List<Connection> connections = new ArrayList<>();

  @TestFactory
  List<DynamicNode> calcite() throws IOException, SQLException {
    return scripts("jdbc:slidesql:");
  }

  @TestFactory
  List<DynamicNode> h2() throws IOException, SQLException {
    return scripts("jdbc:h2:mem:;INIT=RUNSCRIPT FROM 'classpath:slidesql/h2.sql'");
  }

  @AfterEach
  void close() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
  }

  private List<DynamicNode> scripts(String url) throws IOException, SQLException {
    List<DynamicNode> scripts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/sql"))) {
      for (Path script : files.sorted().toList()) {
        Connection connection = DriverManager.getConnection(url);
        connections.add(connection);
        scripts.add(
            dynamicContainer(
                script.getFileName().toString(),
                SqlCase.read(script).stream()
                    .map(each -> dynamicTest(each.title(), () -> check(connection, each)))));
      }
    }
    assertThat(scripts).isNotEmpty();
    return scripts;
  }

  private static void check(Connection connection, SqlCase expected) throws SQLException {
    if (expected.error().isEmpty()) {
      assertThat(expected.align(run(connection, expected.sql())))
          .as(expected.title())
          .isEqualTo(expected.rows());
    } else {
      assertThatThrownBy(() -> run(connection, expected.sql()), expected.title())
          .isInstanceOf(SQLException.class)
          .hasMessageContainingAll(expected.error().toArray(new String[0]));
    }
  }

  private static List<List<String>> run(Connection connection, String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return rows;
      }
      ResultSet result = statement.getResultSet();
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(Objects.toString(result.getString(i), "NULL"));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
