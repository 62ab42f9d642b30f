package io.slidesql.internal.window;

import io.slidesql.sketch.Window;

/** Refusals, as {@link IllegalArgumentException}s, that read the same in every family. */
public final class Windows {
  private Windows() {}

  /** Refuses a time that lies before the newest. */
  public static void checkOrder(long newest, long time) {
    if (time < newest) {
      throw new IllegalArgumentException("time went backwards, from " + newest + " to " + time);
    }
  }

  /** Refuses a row without a time, if the window needs one. */
  public static void checkNeedsNoTime(Window window) {
    if (window.kind() == Window.Kind.TIME) {
      throw new IllegalArgumentException("a time window needs each row's time");
    }
  }

  /** Refuses to merge sketches whose options, given in words, differ. */
  public static void checkSameOptions(String one, String another) {
    if (!one.equals(another)) {
      throw new IllegalArgumentException(
          "sketches must have the same options to merge, but one has (%s) and another (%s)"
              .formatted(one, another));
    }
  }

  /** Refuses sketches whose rows cannot be put on one line of time. */
  public static void checkMergeable(Window one, Window another) {
    if (one.kind() == Window.Kind.ROWS || another.kind() == Window.Kind.ROWS) {
      throw new IllegalArgumentException(
          "sketches of row windows cannot be merged, since nothing says how their rows interleave;"
              + " use a time window");
    }
    if (!one.equals(another)) {
      throw new WindowMismatch(
          "sketches must have the same window to merge, but one has %s and another %s"::formatted,
          one,
          another);
    }
  }

  /** Refuses a window that a sketch of {@code whole} cannot answer for. */
  public static void checkContains(Window whole, Window shorter) {
    if (whole.kind() != shorter.kind()) {
      throw new IllegalArgumentException(
          switch (whole.kind()) {
            case ALL -> "a sketch of all rows has no shorter window; make it with a window";
            case ROWS -> "the sketch has a row window, so the shorter window must be a row count";
            case TIME -> "the sketch has a time window, so the shorter window must be an interval";
          });
    }
    if (shorter.length() > whole.length()) {
      throw new WindowMismatch(
          "the window asked for (%s) is longer than the sketch's (%s)"::formatted, shorter, whole);
    }
  }
}
