package io.slidesql.calcite.internal.source;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A stream's options {@code time}, {@code lateness} and {@code late}.
 *
 * @param time the column that orders the stream; if null, whatever a query orders it by
 * @param lateness how long rows are held to be put in order
 */
public record Disorder(@Nullable String time, Duration lateness, Late late) {
  public static final Disorder DEFAULT = new Disorder(null, Duration.ZERO, Late.KEEP);

  /** What becomes of a row that is later than the lateness allows. */
  public enum Late {
    KEEP,
    DROP,
    ERROR
  }
}
