package io.slidesql.cli.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A curve of any length in fixed memory. It cuts x into equal slices, finer than pixels, and keeps
 * each slice's lowest and highest point, so no spike is lost. Points may come in any order.
 */
final class Trace {
  static final int SLICES = 2048;

  /** The extremes of one slice. */
  record Slice(double lowX, double low, double highX, double high) {}

  // Four numbers for each slice, as in Slice, or NaN. Slice i is at i modulo SLICES.
  private double[] extremes = empty();
  private double origin = Double.NaN;
  private double width = Double.MIN_NORMAL;
  private double least;
  private double most;

  private static double[] empty() {
    double[] extremes = new double[4 * SLICES];
    Arrays.fill(extremes, Double.NaN);
    return extremes;
  }

  /** Adds a point, unless a coordinate is missing or beyond what an axis can show. */
  void add(double x, double y) {
    if (!isDrawable(x) || !isDrawable(y)) {
      return;
    }
    if (Double.isNaN(origin)) {
      origin = x;
    }
    least = Math.min(least, x - origin);
    most = Math.max(most, x - origin);
    if (most - least > width * (SLICES - 2)) {
      List<Slice> kept = slices();
      width = Math.scalb(1.0, Math.getExponent((most - least) / (SLICES - 2)) + 1);
      extremes = empty();
      for (Slice slice : kept) {
        put(slice.lowX(), slice.low());
        put(slice.highX(), slice.high());
      }
    }
    put(x, y);
  }

  static boolean isDrawable(double value) {
    return Math.abs(value) < 1e300;
  }

  private void put(double x, double y) {
    int at = 4 * Math.floorMod((long) Math.floor((x - origin) / width), SLICES);
    if (!(extremes[at + 1] <= y)) {
      extremes[at] = x;
      extremes[at + 1] = y;
    }
    if (!(extremes[at + 3] > y)) {
      extremes[at + 2] = x;
      extremes[at + 3] = y;
    }
  }

  /** Returns the slices that have points, from left to right. */
  List<Slice> slices() {
    List<Slice> slices = new ArrayList<>();
    for (int at = 0; at < extremes.length; at += 4) {
      if (!Double.isNaN(extremes[at])) {
        slices.add(new Slice(extremes[at], extremes[at + 1], extremes[at + 2], extremes[at + 3]));
      }
    }
    slices.sort(Comparator.comparingDouble(Slice::lowX));
    return slices;
  }
}
