package io.slidesql.calcite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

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
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A connection with shorthands for tests. Rows are their values' text, joined by commas. */
final class TestDatabase implements AutoCloseable {
  final Connection connection;
  final List<String> warnings = new ArrayList<>();

  TestDatabase() {
    this("jdbc:slidesql:");
  }

  TestDatabase(String url) {
    try {
      connection = DriverManager.getConnection(url);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  void addCsv(Path folder, String name, String text, Map<String, String> options)
      throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve(name + ".csv"), text, UTF_8);
    Session.of(connection).register(name, FileSources.open(file, FileOptions.parse(options), null));
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  List<String> rows(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      List<String> rows = take(statement.executeQuery(sql), Integer.MAX_VALUE);
      warnings.clear();
      for (SQLWarning next = statement.getWarnings(); next != null; next = next.getNextWarning()) {
        warnings.add(next.getMessage());
      }
      return rows;
    }
  }

  String error(String sql) {
    SQLException failure = catchThrowableOfType(SQLException.class, () -> rows(sql));
    return failure == null ? "no error" : failure.getMessage();
  }

  /** Returns the error of a statement that must be refused before it runs. */
  String refusal(String sql) {
    SQLException failure =
        catchThrowableOfType(SQLException.class, () -> connection.prepareStatement(sql).close());
    return failure == null ? "not refused" : failure.getMessage();
  }

  static List<String> take(ResultSet result, int count) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (rows.size() < count && result.next()) {
      StringJoiner row = new StringJoiner(",");
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        row.add(result.getString(i));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
