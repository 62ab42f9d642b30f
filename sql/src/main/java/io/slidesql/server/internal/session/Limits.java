package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.driver.DriverException;
import java.time.Duration;

/**
 * What clients may use.
 *
 * @param idle how long a query may go unread before it is stopped
 */
public record Limits(int requestBytes, int connections, Duration idle) {
  public static final Limits DEFAULT = new Limits(16 << 20, 200, Duration.ofMinutes(5));
  public static final int SQL_LENGTH = 1_000_000;
  public static final int SQL_NESTING = 64;
  public static final int STATEMENTS_PER_CONNECTION = 256;

  /** A connection costs little, so a pool may keep one for this long while there is room. */
  public static final Duration CONNECTION_IDLE = Duration.ofDays(1);

  /** Returns how many queries may run at once. Each takes a thread. */
  public int queries() {
    return 2 * connections;
  }

  static DriverException exceeded(String message) {
    return new DriverException(DriverException.OVER_LIMIT, message);
  }

  /** Refuses a statement that is too long or too deep, before the parser spends time on it. */
  static void checkSql(String sql) {
    if (sql.length() > SQL_LENGTH) {
      throw exceeded(
          "the statement has %d characters, over the limit of %d; send rows as a prepared batch"
              .formatted(sql.length(), SQL_LENGTH));
    }
    int depth = 0;
    for (int at = 0; at < sql.length(); at = endOfToken(sql, at)) {
      char symbol = sql.charAt(at);
      if (symbol == '(' || symbol == '[' || symbol == '{') {
        depth++;
      } else if (symbol == ')' || symbol == ']' || symbol == '}') {
        depth--;
      }
      if (depth > SQL_NESTING) {
        throw exceeded(
            "the statement is nested too deeply: the limit is %d levels of brackets"
                .formatted(SQL_NESTING));
      }
    }
  }

  /** Steps over one character, or over all of a quoted text or a comment. */
  private static int endOfToken(String sql, int at) {
    char symbol = sql.charAt(at);
    if (symbol == '\'' || symbol == '"') {
      return after(sql, String.valueOf(symbol), at + 1);
    }
    if (sql.startsWith("--", at) || sql.startsWith("//", at)) {
      return after(sql, "\n", at);
    }
    return sql.startsWith("/*", at) ? after(sql, "*/", at + 2) : at + 1;
  }

  private static int after(String sql, String closer, int from) {
    int found = sql.indexOf(closer, from);
    return found < 0 ? sql.length() : found + closer.length();
  }
}
