package io.slidesql.calcite.internal.metadata;

import org.jspecify.annotations.Nullable;

/** JDBC's patterns for names, which like names ignore case. */
final class NamePattern {
  private NamePattern() {}

  /** Returns whether a catalog argument lets anything through, as there are no catalogs. */
  static boolean anyCatalog(@Nullable String catalog) {
    return catalog == null || catalog.isEmpty() || catalog.equals("%");
  }

  /** Matches without backtracking, so that no pattern can keep a server busy. */
  static boolean matches(@Nullable String pattern, String name) {
    if (pattern == null) {
      return true;
    }
    // reached[n]: the pattern so far matches the name's first n characters.
    boolean[] reached = new boolean[name.length() + 1];
    reached[0] = true;
    int at = 0;
    while (at < pattern.length()) {
      boolean escaped = pattern.charAt(at) == '\\' && at + 1 < pattern.length();
      at += escaped ? 1 : 0;
      char symbol = pattern.charAt(at);
      if (symbol == '%' && !escaped) {
        for (int n = 1; n < reached.length; n++) {
          reached[n] |= reached[n - 1];
        }
      } else {
        boolean any = symbol == '_' && !escaped;
        for (int n = name.length(); n > 0; n--) {
          reached[n] = reached[n - 1] && (any || name.regionMatches(true, n - 1, pattern, at, 1));
        }
        reached[0] = false;
      }
      at++;
    }
    return reached[name.length()];
  }
}
