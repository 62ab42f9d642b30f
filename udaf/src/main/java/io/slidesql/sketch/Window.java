package io.slidesql.sketch;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The part of a stream that a sketch answers for. */
public final class Window {
  /** How a window's length is measured. */
  public enum Kind {
    /** Every row counts. */
    ALL,
    /** The newest {@link #length()} rows count, rows without a value among them. */
    ROWS,
    /** Rows count whose time is at least the newest time seen less {@link #length()}. */
    TIME
  }

  private static final Window ALL = new Window(Kind.ALL, Long.MAX_VALUE);

  private final Kind kind;
  private final long length;

  private Window(Kind kind, long length) {
    this.kind = kind;
    this.length = length;
  }

  /** Returns the window that no row ever leaves. */
  public static Window all() {
    return ALL;
  }

  /** Returns the window of the last {@code count} rows. */
  public static Window rows(long count) {
    if (count < 1) {
      throw new IllegalArgumentException("the window must hold at least 1 row, but is " + count);
    }
    return new Window(Kind.ROWS, count);
  }

  /**
   * Returns a time window for times given in microseconds, the unit that SQL sketches use. Any
   * finer part of the length is dropped.
   */
  public static Window time(Duration length) {
    if (length.isNegative()) {
      throw new IllegalArgumentException("the window must not be negative, but is " + length);
    }
    return time(TimeUnit.MICROSECONDS.convert(length));
  }

  /** Returns a time window in the caller's unit. With length 0, only the newest time counts. */
  public static Window time(long length) {
    if (length < 0) {
      throw new IllegalArgumentException("the window must not be negative, but is " + length);
    }
    return new Window(Kind.TIME, length);
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the length in rows or units of time; {@link Long#MAX_VALUE} for {@link #all()}. */
  public long length() {
    return length;
  }

  /**
   * Returns the oldest position that still counts when the newest is {@code newest}. A position is
   * a row number or a time, according to {@link #kind()}.
   */
  public long start(long newest) {
    long start = newest - (kind == Kind.ROWS ? length - 1 : length);
    return kind == Kind.ALL || start > newest ? Long.MIN_VALUE : start;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Window that && kind == that.kind && length == that.length;
  }

  @Override
  public int hashCode() {
    return 31 * kind.name().hashCode() + Long.hashCode(length);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case ALL -> "all rows";
      case ROWS -> "last " + length + " rows";
      case TIME -> "last " + length + " units of time";
    };
  }
}
