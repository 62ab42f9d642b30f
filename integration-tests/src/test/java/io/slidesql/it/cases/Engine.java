package io.slidesql.it.cases;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A fresh session on an engine that has the functions. */
interface Engine extends AutoCloseable {
  /** Runs a statement and returns its rows as text, with "NULL" for NULL. */
  List<List<String>> run(String sql) throws SQLException;

  @Override
  default void close() throws SQLException {}

  static Engine calcite() throws SQLException {
    return jdbc("jdbc:slidesql:");
  }

  static Engine h2() throws SQLException {
    return jdbc("jdbc:h2:mem:;INIT=RUNSCRIPT FROM 'classpath:slidesql/h2.sql'");
  }

  /** Opens a session on Flink, with the given settings and with the module not yet loaded. */
  static Engine flink(Map<String, String> settings) throws SQLException {
    return FlinkProcess.session(settings);
  }

  private static Engine jdbc(String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    return new Engine() {
      @Override
      public List<List<String>> run(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
          return statement.execute(sql) ? rows(statement.getResultSet()) : List.of();
        }
      }

      @Override
      public void close() throws SQLException {
        connection.close();
      }
    };
  }

  private static List<List<String>> rows(ResultSet result) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    while (result.next()) {
      List<String> row = new ArrayList<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        row.add(Objects.toString(result.getString(i), "NULL"));
      }
      rows.add(row);
    }
    return rows;
  }
}
