package io.slidesql.calcite.internal.external;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.calcite.internal.source.QueryException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * A table in another database.
 *
 * @param table its name, with its schema before a dot if need be
 */
public record JdbcPlace(
    String url, String table, @Nullable String user, @Nullable String password, Reach reach) {
  Connection connect() throws SQLException {
    reach.checkJdbc(url);
    Properties login = new Properties();
    if (user != null) {
      login.setProperty("user", user);
    }
    if (password != null) {
      login.setProperty("password", password);
    }
    return DriverManager.getConnection(url, login);
  }

  /** Returns the table's name quoted, as given or else in the case that the database folds to. */
  String quotedTable(Connection connection) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    String folded =
        about.storesUpperCaseIdentifiers()
            ? table.toUpperCase(Locale.ROOT)
            : about.storesLowerCaseIdentifiers() ? table.toLowerCase(Locale.ROOT) : table;
    List<String> parts = new ArrayList<>();
    for (String part :
        Splitter.on('.').split(folded.equals(table) || exists(about) ? table : folded)) {
      parts.add(quote(about, part));
    }
    return String.join(".", parts);
  }

  private boolean exists(DatabaseMetaData about) throws SQLException {
    List<String> parts = Lists.reverse(Splitter.on('.').splitToList(table));
    try (ResultSet found =
        about.getTables(null, parts.size() > 1 ? parts.get(1) : null, parts.get(0), null)) {
      return found.next();
    }
  }

  static String quote(DatabaseMetaData about, String name) throws SQLException {
    String mark = about.getIdentifierQuoteString().strip();
    if (name.indexOf('\\') >= 0 || (mark.isEmpty() && !name.matches("\\w+"))) {
      throw new SQLException("the name " + name + " cannot be quoted");
    }
    return mark.isEmpty() ? name : mark + name.replace(mark, mark + mark) + mark;
  }

  /** Words a failure without the URL, which may hold a password. */
  QueryException failure(SQLException e) {
    String cause = String.valueOf(e.getMessage());
    return new QueryException(
        "cannot read the JDBC table %s: %s"
            .formatted(
                table,
                cause.startsWith("No suitable driver")
                    ? "no driver on the class path takes its URL"
                    : cause.replace(url, "its URL")),
        e);
  }

  @Override
  public String toString() {
    return table;
  }
}
