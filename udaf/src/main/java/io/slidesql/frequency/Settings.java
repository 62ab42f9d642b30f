package io.slidesql.frequency;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.sketch.Window;
import java.util.Locale;

/** All that is fixed about a sketch. {@code block} is 0 unless the method is gayen. */
record Settings(
    Window window, double p, double epsilon, FrequencyMethod method, long seed, int block) {
  static final int LARGEST_BLOCK = 1 << 24;

  /** Below this, hashed summaries would take many megabytes each, and items are counted instead. */
  private static final double SMALLEST_HASHED_EPSILON = 0.005;

  /** Returns how many cells give F_2 a standard error of epsilon / 4, or 0 if none are used. */
  int cells() {
    return p == 2 && mayHash() ? (int) Math.ceil(32 / (epsilon * epsilon)) : 0;
  }

  boolean mayHash() {
    return epsilon >= SMALLEST_HASHED_EPSILON;
  }

  /** Returns the error left for not knowing just where the window starts. */
  double edgeError() {
    return epsilon / 2;
  }

  void write(SketchWriter out) {
    out.writeWindow(window);
    out.writeDouble(p);
    out.writeDouble(epsilon);
    out.writeEnum(method);
    out.writeLong(seed);
    out.writeInt(block);
  }

  static Settings read(SketchReader in) {
    Window window = in.readWindow();
    double p = in.readDouble();
    double epsilon = in.readDouble();
    FrequencyMethod method = in.readEnum(FrequencyMethod.class);
    in.check(p >= 0 && Double.isFinite(p), "p is out of range");
    in.check(
        method == FrequencyMethod.EXACT ? epsilon == 0 : epsilon > 0 && epsilon < 1,
        "epsilon is out of range");
    long seed = in.readLong();
    int block = method == FrequencyMethod.GAYEN ? in.readInt(1, LARGEST_BLOCK) : in.readInt(0, 0);
    return new Settings(window, p, epsilon, method, seed, block);
  }

  /** Returns what two sketches must share, besides the window, to be merged. */
  String options() {
    return "p=%s, method=%s, epsilon=%s, seed=%s"
        .formatted(p, method.name().toLowerCase(Locale.ROOT), epsilon, seed);
  }
}
