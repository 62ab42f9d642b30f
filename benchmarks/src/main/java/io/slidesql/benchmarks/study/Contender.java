package io.slidesql.benchmarks.study;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.window.Method;
import org.jspecify.annotations.Nullable;

/** What the study compares: the sketches, then the offline ways to the same answer. */
enum Contender {
  AUTO(Method.AUTO),
  BABCOCK(Method.BABCOCK),
  BABCOCK_2K(Method.BABCOCK_2K),
  BRAVERMAN(Method.BRAVERMAN),
  BORASSI(Method.BORASSI),
  GAYEN(Method.GAYEN),
  /** A uniform sample of as many points as auto stores at most. */
  SAMPLE_AUTO(null),
  SAMPLE_BORASSI(null),
  /** The k-means++ of commons-math3, on the whole window. */
  COMMONS_MATH(null);

  private final @Nullable Method method;

  Contender(@Nullable Method method) {
    this.method = method;
  }

  @Nullable Method method() {
    return method;
  }

  boolean serves(Objective objective) {
    if (method != null) {
      return method.serves(objective);
    }
    return this == COMMONS_MATH ? objective == Objective.KMEANS : sameSizeAs().serves(objective);
  }

  /** Returns the sketch whose size a sample has. */
  Contender sameSizeAs() {
    return this == SAMPLE_AUTO ? AUTO : BORASSI;
  }

  String label() {
    if (method != null) {
      return method.sqlName();
    }
    return this == COMMONS_MATH ? "commons-math3" : "sample as large as " + sameSizeAs().label();
  }
}
