package io.slidesql.frequency;

import io.slidesql.sketch.Window;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/** Streams of items that are hard in different ways, and their exact moments. */
enum Traffic {
  SKEWED,
  FLAT,
  FEW,
  BURSTS,
  GAPS;

  /** Returns a row's item, or null; something happens about every {@code period} rows. */
  Long at(int row, int period, Random random) {
    long skewed = (long) Math.pow(1e6, random.nextDouble());
    return switch (this) {
      case SKEWED -> skewed;
      case FLAT -> (long) row;
      case FEW -> (long) random.nextInt(7);
      case BURSTS -> row % period < period / 20 ? -1 - row / period % 2 : random.nextLong();
      case GAPS -> row / period % 3 == 2 || random.nextInt(5) == 0 ? null : (Long) skewed;
    };
  }

  /** Returns the time to the next row: about 1, with ties and long gaps. */
  static long step(int period, Random random) {
    return random.nextInt(3 * period) == 0 ? random.nextInt(period) : random.nextInt(3);
  }

  static void feed(FrequencySketch sketch, long time, Long item) {
    if (item == null) {
      sketch.addNull(time);
    } else {
      sketch.add(time, item);
    }
  }

  /** Every row of a window, counted afresh for each answer. */
  static final class Truth {
    private record Row(long position, long item) {}

    private final Window window;
    private final Deque<Row> rows = new ArrayDeque<>();
    private final Map<Long, Integer> counts = new HashMap<>();
    private long rowNumber;

    Truth(Window window) {
      this.window = window;
    }

    void add(long time, Long item) {
      boolean byRows = window.kind() == Window.Kind.ROWS;
      long position = byRows ? ++rowNumber : time;
      if (item != null) {
        rows.add(new Row(position, item));
        counts.merge(item, 1, Integer::sum);
      }
      while (!rows.isEmpty()
          && position - rows.getFirst().position() > window.length() - (byRows ? 1 : 0)) {
        counts.compute(rows.removeFirst().item(), (key, count) -> count == 1 ? null : count - 1);
      }
    }

    Window window() {
      return window;
    }

    boolean isEmpty() {
      return rows.isEmpty();
    }

    double moment(double p) {
      return counts.values().stream().mapToDouble(count -> Math.pow(count, p)).sum();
    }

    double errorOf(FrequencySketch sketch) {
      double moment = moment(sketch.p());
      return moment == sketch.estimate() ? 0 : Math.abs(sketch.estimate() / moment - 1);
    }
  }
}
