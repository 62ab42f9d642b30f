package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Summarizer;
import io.slidesql.internal.cluster.auto.AutoSummarizer;
import io.slidesql.internal.cluster.babcock.BabcockSketch;
import io.slidesql.internal.cluster.borassi.BorassiSketch;
import io.slidesql.internal.cluster.braverman.BravermanSketch;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.cluster.gayen.GayenSketch;
import io.slidesql.internal.cluster.stream.Sites;
import io.slidesql.internal.format.SketchReader;
import java.util.Locale;

/** The clustering methods. Names are stored, so they never change. */
public enum Method {
  AUTO,
  EXACT,
  BABCOCK,
  BABCOCK_2K,
  BRAVERMAN,
  BORASSI,
  GAYEN;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean serves(Objective objective) {
    return switch (this) {
      case AUTO, EXACT -> true;
      case BABCOCK, BABCOCK_2K, BRAVERMAN -> objective == Objective.KMEDIAN;
      case BORASSI -> objective != Objective.KCENTER;
      case GAYEN -> objective != Objective.KMEANS;
    };
  }

  /** Returns the most centres that a model may have. */
  public int centers(int k) {
    return switch (this) {
      case BABCOCK_2K, BRAVERMAN -> 2 * k;
      default -> k;
    };
  }

  Summarizer create(Problem problem, int dimensions) {
    return switch (this) {
      case AUTO -> new AutoSummarizer(problem, dimensions);
      case EXACT -> new ExactSummarizer(dimensions);
      case BABCOCK -> new Sites(BabcockSketch.FACTORY, problem, dimensions);
      case BABCOCK_2K -> new Sites(BabcockSketch.BICRITERIA_FACTORY, problem, dimensions);
      case BRAVERMAN -> new Sites(BravermanSketch.FACTORY, problem, dimensions);
      case BORASSI -> new Sites(BorassiSketch.FACTORY, problem, dimensions);
      case GAYEN -> new Sites(GayenSketch.FACTORY, problem, dimensions);
    };
  }

  Summarizer read(SketchReader in, Problem problem, int dimensions) {
    return switch (this) {
      case AUTO -> AutoSummarizer.read(in, problem, dimensions);
      case EXACT -> ExactSummarizer.read(in, dimensions);
      case BABCOCK -> Sites.read(in, BabcockSketch.FACTORY, problem, dimensions);
      case BABCOCK_2K -> Sites.read(in, BabcockSketch.BICRITERIA_FACTORY, problem, dimensions);
      case BRAVERMAN -> Sites.read(in, BravermanSketch.FACTORY, problem, dimensions);
      case BORASSI -> Sites.read(in, BorassiSketch.FACTORY, problem, dimensions);
      case GAYEN -> Sites.read(in, GayenSketch.FACTORY, problem, dimensions);
    };
  }
}
