package io.slidesql.frequency;

import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Sketch;
import io.slidesql.sketch.Window;
import java.util.Objects;

/**
 * A frequency moment of a sliding window: the sum, over its distinct items, of each one's count to
 * the power p. F_0 is the number of distinct items, F_1 the number of rows, and F_2 measures skew.
 *
 * <p>For p = 0 and p = 2 an answer is within a relative error of {@code epsilon} with probability
 * 95%, from memory logarithmic in the window. For any other p it always is, but memory also grows
 * with the number of distinct items. Asking takes constant time and changes no later answer.
 *
 * <pre>{@code
 * FrequencySketch visitors = FrequencySketch.distinct(Window.rows(10_000_000)).build();
 * visitors.add("ada");
 * double count = visitors.estimate();
 * }</pre>
 *
 * <p>Whatever cannot be taken raises {@link IllegalArgumentException}.
 */
public final class FrequencySketch implements Sketch {
  /** The relative error of a sketch that is not given one. */
  public static final double DEFAULT_EPSILON = 0.1;

  private final Settings settings;
  private final Counter counter;

  /** The newest time, or the number of rows so far in a row window. */
  private long newest;

  private FrequencySketch(Settings settings, Counter counter, long newest) {
    this.settings = settings;
    this.counter = counter;
    this.newest = newest;
  }

  /** Starts a sketch of the number of distinct items. */
  public static Builder distinct(Window window) {
    return moment(0, window);
  }

  /** Starts a sketch of F_p, for any finite p that is at least 0. */
  public static Builder moment(double p, Window window) {
    if (!(p >= 0 && Double.isFinite(p))) {
      throw new IllegalArgumentException("p must be a finite number of at least 0, but is " + p);
    }
    return new Builder(p + 0.0, window);
  }

  /** Reads what {@link #toBytes()} or a SQL function wrote. */
  public static FrequencySketch fromBytes(byte[] bytes) {
    SketchReader in = SketchReader.open(bytes, Family.FREQUENCY);
    Settings settings = Settings.read(in);
    long newest = in.readLong(firstPosition(settings.window()), Long.MAX_VALUE);
    long start = settings.window().start(newest);
    Counter counter =
        settings.method() == FrequencyMethod.GAYEN
            ? GayenCounter.read(in, settings, start, newest)
            : settings.p() == 0
                ? DistinctCounter.read(in, settings, start, newest)
                : RunCounter.read(in, settings, start, newest);
    in.finish();
    return new FrequencySketch(settings, counter, newest);
  }

  /** Adds a row to a window that is not a time window; see {@link #add(long, Object)}. */
  public void add(Object item) {
    add(noTime(), item);
  }

  /**
   * Adds a row at a time, which only a time window uses and which must not be before the last.
   *
   * @param item a number, text, {@code byte[]}, boolean, {@code UUID} or {@code Duration}. Equal
   *     numbers are one item whatever their type; the last two are the same item as their text.
   */
  public void add(long time, Object item) {
    addHash(time, Items.hash(item, settings.seed()));
  }

  /**
   * Does what {@link #add(long, Object)} does, without boxing; a {@code char} is its number here.
   */
  public void add(long time, long item) {
    addHash(time, Items.hash(item, settings.seed()));
  }

  /** Does what {@link #add(long, Object)} does, without boxing. */
  public void add(long time, double item) {
    addHash(time, Items.hash(item, settings.seed()));
  }

  private void addHash(long time, long hash) {
    addNull(time);
    // F_1 counts rows, so it may take them all for one item.
    counter.add(newest, settings.p() == 1 ? 0 : hash);
  }

  /** Adds a row without an item to a window that is not a time window. */
  public void addNull() {
    addNull(noTime());
  }

  /** Adds a row without an item at a time. */
  public void addNull(long time) {
    if (window().kind() == Window.Kind.ROWS) {
      moveTo(newest + 1);
    } else {
      advanceTo(time);
    }
  }

  @Override
  public void advanceTo(long time) {
    if (window().kind() == Window.Kind.TIME) {
      Windows.checkOrder(newest, time);
      moveTo(time);
    }
  }

  /** Returns whether the window has no item, which is never in doubt. */
  public boolean isEmpty() {
    return counter.isEmpty();
  }

  /** Returns F_p, which is 0 for an empty window and a whole number if p is 0. */
  public double estimate() {
    return counter.estimate();
  }

  /**
   * Takes in the rows of another sketch, which must be other rows than this one's and is left as it
   * is. Both must have the same p, epsilon, method, seed and window, which is not a row window. The
   * window then ends at the newer of their times.
   */
  public void merge(FrequencySketch other) {
    Windows.checkMergeable(window(), other.window());
    Windows.checkSameOptions(settings.options(), other.settings.options());
    FrequencySketch copy = fromBytes(other.toBytes());
    moveTo(Math.max(newest, copy.newest));
    copy.moveTo(newest);
    counter.merge(copy.counter);
  }

  /** Returns a new sketch of a shorter window of the same kind that ends where this one does. */
  public FrequencySketch narrow(Window shorter) {
    Windows.checkContains(window(), shorter);
    Settings narrowed =
        new Settings(shorter, p(), epsilon(), method(), settings.seed(), settings.block());
    FrequencySketch narrow = new FrequencySketch(narrowed, fromBytes(toBytes()).counter, newest);
    narrow.moveTo(newest);
    return narrow;
  }

  @Override
  public Window window() {
    return settings.window();
  }

  public double p() {
    return settings.p();
  }

  /** Returns the relative error allowed, which is 0 for {@link FrequencyMethod#EXACT}. */
  public double epsilon() {
    return settings.epsilon();
  }

  /** Returns the method, which is {@link FrequencyMethod#EXACT} if epsilon is 0. */
  public FrequencyMethod method() {
    return settings.method();
  }

  @Override
  public long sizeInBytes() {
    return 80 + counter.sizeInBytes();
  }

  @Override
  public byte[] toBytes() {
    SketchWriter out = new SketchWriter(Family.FREQUENCY);
    settings.write(out);
    out.writeLong(newest);
    counter.write(out);
    return out.toBytes();
  }

  @Override
  public String toString() {
    return "FrequencySketch[%s, %s, estimate=%s]"
        .formatted(window(), settings.options(), estimate());
  }

  private static long firstPosition(Window window) {
    return window.kind() == Window.Kind.TIME ? Long.MIN_VALUE : 0;
  }

  private void moveTo(long position) {
    newest = position;
    counter.expire(window().start(position));
  }

  private long noTime() {
    Windows.checkNeedsNoTime(window());
    return 0;
  }

  /** The settings of a sketch, which have the names and defaults of the SQL options. */
  public static final class Builder {
    private static final int USUAL_BLOCK = 1024;

    private final double p;
    private final Window window;
    private double epsilon = DEFAULT_EPSILON;
    private FrequencyMethod method = FrequencyMethod.AUTO;
    private long seed;
    private int block;

    private Builder(double p, Window window) {
      this.p = p;
      this.window = window;
    }

    /** Sets the relative error allowed: at least 0, which means exact, and less than 1. */
    public Builder epsilon(double epsilon) {
      if (!(epsilon >= 0 && epsilon < 1)) {
        throw new IllegalArgumentException(
            "epsilon must be at least 0 and less than 1, but is " + epsilon);
      }
      this.epsilon = epsilon;
      return this;
    }

    public Builder method(FrequencyMethod method) {
      this.method = Objects.requireNonNull(method);
      return this;
    }

    /** Chooses the hash function; only sketches with the same seed can be merged. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Sets the rows in a block of {@link FrequencyMethod#GAYEN}: by default 1,024 or half a window.
     */
    public Builder block(long rows) {
      if (rows < 1 || rows > Settings.LARGEST_BLOCK) {
        throw new IllegalArgumentException(
            "block must be from 1 to " + Settings.LARGEST_BLOCK + ", but is " + rows);
      }
      this.block = (int) rows;
      return this;
    }

    /** Returns a new, empty sketch, or refuses an option that belongs to another method. */
    public FrequencySketch build() {
      if (block != 0 && method != FrequencyMethod.GAYEN) {
        throw new IllegalArgumentException("block is an option of the method gayen only");
      }
      Settings settings =
          epsilon == 0 || method == FrequencyMethod.EXACT
              ? new Settings(window, p, 0, FrequencyMethod.EXACT, seed, 0)
              : new Settings(window, p, epsilon, method, seed, blockRows());
      Counter counter =
          settings.method() == FrequencyMethod.GAYEN
              ? new GayenCounter(settings)
              : p == 0 ? new DistinctCounter(settings) : new RunCounter(settings);
      return new FrequencySketch(settings, counter, firstPosition(window));
    }

    private int blockRows() {
      if (block != 0 || method != FrequencyMethod.GAYEN) {
        return block;
      }
      return window.kind() == Window.Kind.ROWS
          ? (int) Math.min(USUAL_BLOCK, window.length() / 2 + 1)
          : USUAL_BLOCK;
    }
  }
}
