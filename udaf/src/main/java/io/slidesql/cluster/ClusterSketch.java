package io.slidesql.cluster;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.cluster.window.Method;
import io.slidesql.internal.cluster.window.Settings;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Sketch;
import io.slidesql.sketch.Window;
import java.util.Objects;
import java.util.Optional;

/**
 * Clusters the newest part of a stream of points, in memory polylogarithmic in the window.
 *
 * <pre>{@code
 * ClusterSketch sketch = ClusterSketch.kMedian(5, Window.rows(100_000)).build();
 * sketch.add(new double[] {0.5, -1.25});
 * double oddness = sketch.model().orElseThrow().distance(3, 4);
 * }</pre>
 *
 * <p>Whatever cannot be taken raises {@link IllegalArgumentException}. The same rows and settings
 * give the same models on every JVM.
 */
public final class ClusterSketch implements Sketch {
  private final Clusterer clusterer;

  private ClusterSketch(Clusterer clusterer) {
    this.clusterer = clusterer;
  }

  /** Starts a sketch whose k centres make the sum of distances small. */
  public static Builder kMedian(int k, Window window) {
    return new Builder(Objective.KMEDIAN, k, window);
  }

  /** Starts a sketch whose k centres make the sum of squared distances small. */
  public static Builder kMeans(int k, Window window) {
    return new Builder(Objective.KMEANS, k, window);
  }

  /** Starts a sketch whose k centres make the greatest distance small. */
  public static Builder kCenter(int k, Window window) {
    return new Builder(Objective.KCENTER, k, window);
  }

  /** Reads a sketch with a built-in metric, from {@link #toBytes()} or from SQL. */
  public static ClusterSketch fromBytes(byte[] bytes) {
    return new ClusterSketch(Clusterer.fromBytes(bytes, null));
  }

  /** Reads a sketch that was made with a metric of this name. */
  public static ClusterSketch fromBytes(byte[] bytes, Metric metric) {
    return new ClusterSketch(Clusterer.fromBytes(bytes, metric.space()));
  }

  /**
   * Adds a row to a window that is not a time window. A point with a NaN or infinite coordinate
   * takes its place in the window and is left out of the models. The array is not kept.
   */
  public void add(double[] point) {
    clusterer.add(noTime(), point);
  }

  /** Adds a row at a time, which must not be before the last. Only time windows use the time. */
  public void add(long time, double[] point) {
    clusterer.add(time, point);
  }

  /** Adds a row without a point to a window that is not a time window. */
  public void addNull() {
    clusterer.addNull(noTime());
  }

  /** Adds a row without a point at a time. */
  public void addNull(long time) {
    clusterer.addNull(time);
  }

  @Override
  public void advanceTo(long time) {
    clusterer.advanceTo(time);
  }

  /** Solves afresh, and changes no later answer. Empty if the window holds no point. */
  public Optional<ClusterModel> model() {
    return model(window());
  }

  /** Solves afresh for a window of the same kind that is no longer than the sketch's. */
  public Optional<ClusterModel> model(Window last) {
    return Optional.ofNullable(clusterer.model(last)).map(ClusterModel::new);
  }

  /**
   * Returns a model that lags at most {@linkplain Builder#refresh refresh} rows, cheaply enough to
   * ask on every row. A centre keeps its number from one such model to the next.
   */
  public Optional<ClusterModel> recentModel() {
    return Optional.ofNullable(clusterer.recentModel()).map(ClusterModel::new);
  }

  /**
   * Takes in the rows of another sketch, which is unchanged. Both must have the same settings, but
   * for seed and refresh, and no row window. A time window then ends at the later of their times.
   */
  public void merge(ClusterSketch other) {
    clusterer.merge(other.clusterer);
  }

  /** Returns how many points the state holds, buffers included. */
  public int stored() {
    return clusterer.stored();
  }

  @Override
  public Window window() {
    return clusterer.window();
  }

  @Override
  public byte[] toBytes() {
    return clusterer.toBytes();
  }

  @Override
  public long sizeInBytes() {
    return 16 + clusterer.sizeInBytes();
  }

  private long noTime() {
    Windows.checkNeedsNoTime(window());
    return 0;
  }

  /** The settings of a sketch, which have the names and defaults of the SQL options. */
  public static final class Builder {
    private final Objective objective;
    private final int k;
    private final Window window;
    private Metric metric = Metric.EUCLIDEAN;
    private Method method = Method.AUTO;
    private long seed;
    private long refresh = Settings.DEFAULT_REFRESH;
    private Tuning tuning = Tuning.DEFAULT;

    private Builder(Objective objective, int k, Window window) {
      this.objective = objective;
      this.k = Problem.checkK(k);
      this.window = window;
    }

    public Builder metric(Metric metric) {
      this.metric = Objects.requireNonNull(metric);
      return this;
    }

    /** Chooses the method, which must serve this sketch's objective. */
    public Builder method(ClusterMethod method) {
      this.method = Settings.checkServes(objective, Method.valueOf(method.name()));
      return this;
    }

    /** Starts the random choices; by default 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets the most rows that a recent model may lag; by default 1% of those in the window. */
    public Builder refresh(long rows) {
      checkPositive("refresh", rows);
      this.refresh = rows;
      return this;
    }

    /**
     * Tunes both Babcock methods: above 0 and below 0.5, where less takes less memory; by default
     * 0.15.
     */
    public Builder tau(double tau) {
      checkPositive("tau", tau);
      tuning = new Tuning(tau, tuning.delta(), tuning.block());
      return this;
    }

    /**
     * Sets the step between the cost guesses of {@link ClusterMethod#BORASSI}: from 0.01 to 10, by
     * default 0.2.
     */
    public Builder delta(double delta) {
      checkPositive("delta", delta);
      tuning = new Tuning(tuning.tau(), delta, tuning.block());
      return this;
    }

    /**
     * Sets the rows in a block of {@link ClusterMethod#GAYEN}: by default 32 k, and at least 128.
     */
    public Builder block(int rows) {
      checkPositive("block", rows);
      tuning = new Tuning(tuning.tau(), tuning.delta(), rows);
      return this;
    }

    /** Returns a new, empty sketch, or refuses an option that belongs to another method. */
    public ClusterSketch build() {
      Problem problem = new Problem(objective, k, metric.space(), window, seed, tuning);
      return new ClusterSketch(new Clusterer(new Settings(problem, method, refresh)));
    }

    private static void checkPositive(String name, Number value) {
      if (!(value.doubleValue() > 0)) {
        throw new IllegalArgumentException(name + " must be more than 0, but is " + value);
      }
    }
  }
}
