package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Summarizer;
import io.slidesql.internal.cluster.auto.AutoSummarizer;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.format.SketchReader;
import java.util.Locale;

/** The clustering methods. Names are stored, so they never change. */
public enum Method {
  AUTO,
  EXACT;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean serves(Objective objective) {
    return switch (this) {
      case AUTO, EXACT -> true;
    };
  }

  /** Returns the most centres that a model may have. */
  public int centers(int k) {
    return switch (this) {
      default -> k;
    };
  }

  public Summarizer create(Problem problem, int dimensions) {
    return switch (this) {
      case AUTO -> new AutoSummarizer(problem, dimensions);
      case EXACT -> new ExactSummarizer(dimensions);
    };
  }

  public Summarizer read(SketchReader in, Problem problem, int dimensions) {
    return switch (this) {
      case AUTO -> AutoSummarizer.read(in, problem, dimensions);
      case EXACT -> ExactSummarizer.read(in, dimensions);
    };
  }
}
