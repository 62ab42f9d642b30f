package io.slidesql.internal.cluster.solve;

import java.util.Arrays;

/**
 * Sorts indices by their values, which the JDK can do only by boxing them. Values are dealt into as
 * many bins as there are of them, so the time is linear unless they are very unevenly spread.
 */
final class SpreadSort {
  private static final int SMALL_BIN = 24;

  private SpreadSort() {}

  /** Returns the indices up to {@code size} in the order of their values, equal ones in theirs. */
  static int[] order(double[] values, int size) {
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    deal(values, order, 0, size);
    // What disorder is left lies within small bins.
    for (int i = 1; i < size; i++) {
      int index = order[i];
      int at = i;
      for (; at > 0 && values[order[at - 1]] > values[index]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = index;
    }
    return order;
  }

  private static void deal(double[] values, int[] order, int from, int to) {
    int[] indices = Arrays.copyOfRange(order, from, to);
    double low = values[indices[0]];
    double high = low;
    for (int index : indices) {
      low = values[index] < low ? values[index] : low;
      high = values[index] > high ? values[index] : high;
    }
    double scale = (indices.length - 1) / (high - low);
    if (scale == Double.POSITIVE_INFINITY || indices.length <= SMALL_BIN) {
      return;
    }
    int[] starts = new int[indices.length + 1];
    for (int index : indices) {
      starts[(int) ((values[index] - low) * scale) + 1]++;
    }
    starts[0] = from;
    for (int bin = 1; bin < starts.length; bin++) {
      starts[bin] += starts[bin - 1];
    }
    for (int index : indices) {
      order[starts[(int) ((values[index] - low) * scale)]++] = index;
    }
    int start = from;
    for (int end : starts) {
      if (end - start > SMALL_BIN) {
        deal(values, order, start, end);
      }
      start = end;
    }
  }
}
