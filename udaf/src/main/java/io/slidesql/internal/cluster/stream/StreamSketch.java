package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One paper's structure over one stream. {@link Sites} makes a {@link
 * io.slidesql.internal.cluster.Summarizer} of it, whose contract these methods follow.
 */
public interface StreamSketch {
  /** Makes and reads the sketches of one method. */
  record Factory(
      Function<Workspace, StreamSketch> create,
      BiFunction<SketchReader, Workspace, StreamSketch> read) {}

  void add(long position, double[] point);

  void expire(long start);

  /** Summarises the rows from {@code start} on, of which there are about {@code rows}. */
  Summary summary(long start, long rows);

  int stored();

  long sizeInBytes();

  void write(SketchWriter out);

  /** Refuses another row if the sketch has more {@code parts} than it may. */
  static void checkLimit(int parts, int limit, String name) {
    if (parts > limit) {
      throw new IllegalArgumentException(
          ("the window's costs span too wide a range: the sketch has passed its limit of %s %s;"
                  + " use a shorter window, the logarithm of the values, or method=exact")
              .formatted(limit, name));
    }
  }
}
