package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.source.QueryException;

/** What input may not exceed, so that any input can be read or refused in a small heap. */
public final class Limits {
  public static final int RECORD_BYTES = 4 << 20;
  static final int COLUMNS = 4096;
  static final int JSON_DEPTH = 100;

  private Limits() {}

  public static QueryException recordTooLong(String origin, long line) {
    return new QueryException(
        origin
            + ", line "
            + line
            + ": this row is longer than the limit of 4 MB. Is a closing quote or bracket missing?");
  }

  static QueryException tooManyColumns(String place) {
    return new QueryException(
        place + ": there are more columns than the limit of " + COLUMNS + ".");
  }
}
