package io.slidesql.variance;

import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Sketch;
import io.slidesql.sketch.Window;
import java.util.Locale;

/**
 * The count, mean and variance of a sliding window, in far less memory than the window.
 *
 * <p>After every row, the variance and the count are within a relative error of {@code epsilon},
 * and the mean is within {@code epsilon} standard deviations. All are exact while the window holds
 * at most {@code 1 / epsilon} values, and over {@link Window#all()}. Nothing is left to chance, and
 * asking changes no later answer. Adding and asking take constant amortised time.
 *
 * <pre>{@code
 * VarianceSketch sketch = VarianceSketch.create(Window.rows(1_000_000));
 * sketch.add(reading);
 * double z = (reading - sketch.mean()) / Math.sqrt(sketch.variance());
 * }</pre>
 */
public final class VarianceSketch implements Sketch {
  /** The relative error of a sketch that is not given one. */
  public static final double DEFAULT_EPSILON = 0.01;

  private static final int HEAP_BYTES = 128;

  private final Window window;
  private final Accuracy accuracy;
  private Summary summary;

  /** The newest time, or the number of rows so far in a row window. */
  private long newest;

  private long start;
  private boolean hasNonFinite;
  private long newestNonFinite;

  private VarianceSketch(Window window, Accuracy accuracy) {
    this.window = window;
    this.accuracy = accuracy;
    this.summary = window.kind() == Window.Kind.ALL ? new Total() : new Histogram(accuracy);
    this.newest = window.kind() == Window.Kind.TIME ? Long.MIN_VALUE : 0;
    this.start = window.start(newest);
  }

  /** Returns an empty sketch with {@link #DEFAULT_EPSILON}. */
  public static VarianceSketch create(Window window) {
    return create(window, DEFAULT_EPSILON);
  }

  /** Returns an empty sketch; {@code epsilon} is at least 0, which means exact, and below 1. */
  public static VarianceSketch create(Window window, double epsilon) {
    return create(window, epsilon, VarianceMethod.AUTO);
  }

  /** Returns an empty sketch that uses the given method. */
  public static VarianceSketch create(Window window, double epsilon, VarianceMethod method) {
    if (!(epsilon >= 0 && epsilon < 1)) {
      throw new IllegalArgumentException(
          "epsilon must be at least 0 and less than 1, but is " + epsilon);
    }
    return new VarianceSketch(window, new Accuracy(window, epsilon, method));
  }

  /**
   * Reads what {@link #toBytes()} wrote.
   *
   * @throws IllegalArgumentException if the bytes are damaged, too new or of another family
   */
  public static VarianceSketch fromBytes(byte[] bytes) {
    SketchReader in = SketchReader.open(bytes, Family.VARIANCE);
    Window window = in.readWindow();
    VarianceMethod method = in.readEnum(VarianceMethod.class);
    double epsilon = in.readDouble();
    in.check(epsilon >= 0 && epsilon < 1, "epsilon is out of range");
    VarianceSketch sketch = create(window, epsilon, method);
    sketch.moveTo(in.readLong(sketch.newest, Long.MAX_VALUE));
    sketch.hasNonFinite = in.readBoolean();
    sketch.newestNonFinite = sketch.hasNonFinite ? in.readLong(sketch.start, sketch.newest) : 0;
    sketch.summary =
        window.kind() == Window.Kind.ALL
            ? Total.read(in)
            : Lanes.read(in, sketch.accuracy, sketch.start, sketch.newest);
    in.finish();
    return sketch;
  }

  /**
   * Adds a row to a window that is not a time window.
   *
   * @throws IllegalArgumentException in a time window
   */
  public void add(double value) {
    if (!slides(value)) {
      addNull();
      addAtNewest(value);
    }
  }

  /**
   * Adds a row. Only a time window looks at {@code time}.
   *
   * @throws IllegalArgumentException if a time window has already seen a later time
   */
  public void add(long time, double value) {
    if (!slides(value)) {
      addNull(time);
      addAtNewest(value);
    }
  }

  private boolean slides(double value) {
    if (!summary.slide(value)) {
      return false;
    }
    newest++;
    start++;
    return true;
  }

  private void addAtNewest(double value) {
    if (Double.isFinite(value)) {
      summary.add(newest, value);
    } else {
      hasNonFinite = true;
      newestNonFinite = newest;
      // The row must be counted, and any finite value can stand in for it: while it is in the
      // window the answer is NaN anyway.
      summary.add(newest, summary.typicalValue());
    }
    summary.planSlides(start);
  }

  /** Adds a row that takes its place in the window and has no value; see {@link #add(double)}. */
  public void addNull() {
    if (accuracy.countsRows) {
      nextRow();
    } else {
      Windows.checkNeedsNoTime(window);
    }
  }

  /** Adds a row that has no value; see {@link #add(long, double)}. */
  public void addNull(long time) {
    if (accuracy.countsRows) {
      nextRow();
    } else {
      advanceTo(time);
    }
  }

  @Override
  public void advanceTo(long time) {
    if (window.kind() == Window.Kind.TIME) {
      Windows.checkOrder(newest, time);
      moveTo(time);
    }
  }

  /** Returns the number of values in the window, NaN and infinities among them. */
  public long count() {
    return summary.cut(start).count(accuracy);
  }

  /** Returns whether the window holds NaN or an infinity, which makes every statistic NaN. */
  public boolean hasNonFinite() {
    return hasNonFinite && newestNonFinite >= start;
  }

  /** Returns the mean, or NaN if the window has no values. */
  public double mean() {
    return hasNonFinite() ? Double.NaN : summary.cut(start).mean();
  }

  /** Returns the sample variance, or NaN if the window has fewer than two values. */
  public double variance() {
    return hasNonFinite() ? Double.NaN : summary.variance(start, 1, accuracy);
  }

  /** Returns the population variance, or NaN if the window has no values. */
  public double populationVariance() {
    return hasNonFinite() ? Double.NaN : summary.variance(start, 0, accuracy);
  }

  /** Returns a value that the true sample variance is surely not below. */
  public double varianceLowerBound() {
    return hasNonFinite() ? Double.NaN : summary.cut(start).lowerBound();
  }

  /** Returns a value that the true sample variance is surely not above. */
  public double varianceUpperBound() {
    return hasNonFinite() ? Double.NaN : summary.cut(start).upperBound();
  }

  /**
   * Takes in the rows of another sketch, which must be other rows than this one's and is left as it
   * is. The window then ends at the newer of their times. The bounds stay sure. Where both
   * summarised the same stretch of time, the error of the mean and variance can at worst double.
   *
   * @throws IllegalArgumentException for row windows, or if window, epsilon or method differ
   */
  public void merge(VarianceSketch other) {
    Windows.checkMergeable(window, other.window);
    Windows.checkSameOptions(options(), other.options());
    VarianceSketch copy = fromBytes(other.toBytes());
    moveTo(Math.max(newest, copy.newest));
    copy.moveTo(newest);
    if (copy.hasNonFinite() && (!hasNonFinite() || newestNonFinite < copy.newestNonFinite)) {
      hasNonFinite = true;
      newestNonFinite = copy.newestNonFinite;
    }
    summary = summary.merge(copy.summary, start);
  }

  /**
   * Returns a new sketch of a shorter window that ends where this one does, with the same promises.
   *
   * @throws IllegalArgumentException if {@code shorter} is longer or of another kind
   */
  public VarianceSketch narrow(Window shorter) {
    Windows.checkContains(window, shorter);
    VarianceSketch narrow = new VarianceSketch(shorter, accuracy);
    narrow.summary = fromBytes(toBytes()).summary;
    narrow.hasNonFinite = hasNonFinite;
    narrow.newestNonFinite = newestNonFinite;
    narrow.moveTo(newest);
    return narrow;
  }

  @Override
  public Window window() {
    return window;
  }

  /** Returns the relative error allowed, which is 0 for {@link VarianceMethod#EXACT}. */
  public double epsilon() {
    return accuracy.epsilon;
  }

  /** Returns the method, which is {@link VarianceMethod#EXACT} if epsilon is 0. */
  public VarianceMethod method() {
    return accuracy.method;
  }

  /**
   * Returns how many buckets the sketch holds. A value that must be kept as it came counts as one;
   * the batch of up to about 30 / epsilon values that waits to become buckets does not count.
   */
  public int buckets() {
    return summary.buckets();
  }

  @Override
  public long sizeInBytes() {
    return HEAP_BYTES + summary.sizeInBytes();
  }

  @Override
  public byte[] toBytes() {
    SketchWriter out = new SketchWriter(Family.VARIANCE);
    out.writeWindow(window);
    out.writeEnum(accuracy.method);
    out.writeDouble(accuracy.epsilon);
    out.writeLong(newest);
    out.writeBoolean(hasNonFinite());
    if (hasNonFinite()) {
      out.writeLong(newestNonFinite);
    }
    summary.write(out);
    return out.toBytes();
  }

  @Override
  public String toString() {
    return "VarianceSketch[%s, %s, count=%s, mean=%s, variance=%s]"
        .formatted(window, options(), count(), mean(), variance());
  }

  private String options() {
    return "method=%s, epsilon=%s".formatted(method().name().toLowerCase(Locale.ROOT), epsilon());
  }

  private void moveTo(long position) {
    newest = position;
    start = window.start(position);
    summary.expire(start);
  }

  private void nextRow() {
    newest++;
    summary.expire(++start);
  }
}
