package io.slidesql.benchmarks.frequency;

import io.slidesql.benchmarks.common.ThreadTime;
import io.slidesql.frequency.FrequencyMethod;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.openjdk.jol.info.GraphLayout;

/** Feeds streams to sketches of one p and method, and compares each row's answer with the truth. */
final class Trial {
  private static final int HEAP_SAMPLES = 20;
  private static final int CHUNK = 4096;

  static {
    System.setProperty("jol.magicFieldOffset", "true"); // JOL cannot measure records without it.
  }

  final double p;
  final FrequencyMethod method;
  long answers;
  long withinEpsilon;
  double totalError;
  double worstError;
  long mostHeap;
  long nanos;

  Trial(double p, FrequencyMethod method) {
    this.p = p;
    this.method = method;
  }

  /** Runs one stream, whose items are numbered from 0. A row window's times are row numbers. */
  void run(int[] items, IntToLongFunction times, Window window, long seed) {
    FrequencySketch sketch = FrequencySketch.moment(p, window).method(method).seed(seed).build();
    int[] counts = new int[Arrays.stream(items).max().orElse(0) + 1];
    double[] estimates = new double[CHUNK];
    double truth = 0;
    int oldest = 0;
    for (int from = 0, samples = 0; from < items.length; from += CHUNK) {
      int to = Math.min(items.length, from + CHUNK);
      nanos -= ThreadTime.nanos();
      for (int row = from; row < to; row++) {
        sketch.add(times.applyAsLong(row), items[row]);
        estimates[row - from] = sketch.estimate();
      }
      nanos += ThreadTime.nanos();
      for (int row = from; row < to; row++) {
        truth += step(counts[items[row]]++);
        while (times.applyAsLong(oldest) < window.start(times.applyAsLong(row))) {
          truth -= step(--counts[items[oldest++]]);
        }
        record(Math.abs(estimates[row - from] / truth - 1));
      }
      if ((long) to * HEAP_SAMPLES / items.length > samples) {
        samples++;
        mostHeap = Math.max(mostHeap, GraphLayout.parseInstance(sketch).totalSize());
      }
    }
  }

  /** Returns what one more row adds to the moment, of an item that has this count. */
  private double step(int count) {
    return count == 0 ? 1 : Math.pow(count + 1, p) - Math.pow(count, p);
  }

  private void record(double error) {
    answers++;
    withinEpsilon += error <= FrequencySketch.DEFAULT_EPSILON ? 1 : 0;
    totalError += error;
    worstError = Math.max(worstError, error);
  }
}
