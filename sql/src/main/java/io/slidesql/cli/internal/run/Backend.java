package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.cli.internal.error.Failure;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The embedded engine or a server, known through JDBC. */
public final class Backend implements AutoCloseable {

  /**
   * A table, stream or view.
   *
   * @param type as JDBC gives it, such as TABLE
   */
  public record Table(@Nullable String schema, String name, String type) {}

  private final Connection connection;
  private final @Nullable Session session;
  private final List<FileSource> files;

  private Backend(Connection connection, @Nullable Session session, List<FileSource> files) {
    this.connection = connection;
    this.session = session;
    this.files = files;
  }

  public static Backend embedded(Map<String, FileSource> tables) {
    Connection connection = connect(Product.URL_PREFIX, new Properties());
    try {
      Session session = Session.of(connection);
      tables.forEach(session::register);
      return new Backend(connection, session, List.copyOf(tables.values()));
    } catch (SQLException e) {
      throw new Failure("Cannot start the engine: " + e.getMessage(), e);
    }
  }

  /** Connects to a JDBC URL, or to the SlideSQL server at an HTTP one. */
  public static Backend remote(String url, @Nullable String user, @Nullable String password) {
    Properties login = new Properties();
    if (user != null) {
      login.setProperty("user", user);
    }
    if (user != null && password != null) {
      login.setProperty("password", password);
    }
    String jdbc = url.startsWith("jdbc:") ? url : Product.URL_PREFIX + "url=" + url;
    return new Backend(connect(jdbc, login), null, List.of());
  }

  private static Connection connect(String url, Properties properties) {
    try {
      return DriverManager.getConnection(url, properties);
    } catch (SQLException | RuntimeException e) {
      String message =
          String.valueOf(e.getMessage()).replaceAll("(?i)(password=)[^;&\\s]*", "$1...");
      boolean noPassword =
          e instanceof SQLInvalidAuthorizationSpecException && !properties.containsKey("password");
      String hint = noPassword ? "\nGive --user, and the password in SLIDESQL_PASSWORD." : "";
      throw new Failure("Cannot connect: " + message + hint, e);
    }
  }

  Statement createStatement() throws SQLException {
    return connection.createStatement();
  }

  /** Returns whether this is the command's own engine, the only one that takes a listener. */
  boolean isEmbedded() {
    return session != null;
  }

  void setListener(QueryListener listener) {
    if (session != null) {
      session.setListener(listener);
    }
  }

  /** Returns why the file columns that a statement names are text. */
  List<String> remarksOn(String sql) {
    List<String> remarks = new ArrayList<>();
    for (FileSource file : files) {
      file.remarks()
          .forEach(
              (column, remark) -> {
                String word = "(?iU)(?<!\\w)" + Pattern.quote(column) + "(?!\\w)";
                if (Pattern.compile(word).matcher(sql).find()) {
                  remarks.add(remark);
                }
              });
    }
    return remarks;
  }

  /** Returns the user's tables, without the system's own. */
  public List<Table> tables() throws SQLException {
    List<Table> tables = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getTables(null, null, "%", null)) {
      while (rows.next()) {
        String schema = rows.getString("TABLE_SCHEM");
        String type = rows.getString("TABLE_TYPE");
        if (!type.startsWith("SYSTEM") && !"INFORMATION_SCHEMA".equalsIgnoreCase(schema)) {
          tables.add(new Table(schema, rows.getString("TABLE_NAME"), type));
        }
      }
    }
    return tables;
  }

  /** Returns the types of a table's columns, by name and in order. */
  public Map<String, String> columns(Table table) throws SQLException {
    Map<String, String> types = new LinkedHashMap<>();
    try (ResultSet rows =
        connection.getMetaData().getColumns(null, table.schema(), table.name(), "%")) {
      while (rows.next()) {
        // The name was taken as a pattern, which others may match.
        if (rows.getString("TABLE_NAME").equals(table.name())) {
          types.put(rows.getString("COLUMN_NAME"), typeOf(rows));
        }
      }
    }
    return types;
  }

  /** Returns a listed column's type as CREATE spells it. */
  private static String typeOf(ResultSet column) throws SQLException {
    String name = column.getString("TYPE_NAME");
    int size = column.getInt("COLUMN_SIZE");
    // Databases list a huge size for a type that was given none.
    if (size <= 0 || size >= 1_000_000_000) {
      return name;
    }
    return switch (name.toUpperCase(Locale.ROOT)) {
      case "DECIMAL", "NUMERIC" -> name + "(" + size + ", " + column.getInt("DECIMAL_DIGITS") + ")";
      case "CHAR",
          "CHARACTER",
          "VARCHAR",
          "CHARACTER VARYING",
          "BINARY",
          "VARBINARY",
          "BINARY VARYING" ->
          name + "(" + size + ")";
      default -> name;
    };
  }

  /** Returns a name as SQL must spell it. */
  public static String quote(String name) {
    return name.matches("[\\p{L}_][\\p{L}\\d_]*") ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new Failure("Cannot close the connection: " + e.getMessage(), e);
    }
  }
}
