package io.slidesql.server.internal.session;

/** Refuses a statement that is too long or too deep, before the parser spends time on it. */
final class SqlLimits {
  private static final int LENGTH = 1_000_000;
  private static final int NESTING = 64;

  private SqlLimits() {}

  static void check(String sql) {
    if (sql.length() > LENGTH) {
      throw Limits.exceeded(
          "the statement has %d characters, over the limit of %d; send rows as a prepared batch"
              .formatted(sql.length(), LENGTH));
    }
    int depth = 0;
    for (int at = 0; at < sql.length(); at = endOfToken(sql, at)) {
      char symbol = sql.charAt(at);
      if (symbol == '(' || symbol == '[' || symbol == '{') {
        depth++;
      } else if (symbol == ')' || symbol == ']' || symbol == '}') {
        depth--;
      }
      if (depth > NESTING) {
        throw Limits.exceeded(
            "the statement is nested too deeply: the limit is %d levels of brackets"
                .formatted(NESTING));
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
