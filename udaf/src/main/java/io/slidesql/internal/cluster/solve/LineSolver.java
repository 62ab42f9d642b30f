package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Solves k-median and k-means on a line, where clusters are runs of the sorted values. Dynamic
 * programming finds the best cuts among some candidates: among all, and so the optimum, for a fresh
 * solve of moderate size; among the last solution's cuts and a few others for a resumed one.
 */
final class LineSolver {
  private static final int MAX_K = 256;
  private static final int MAX_CELLS = 1 << 20;
  private static final int MAX_ROUNDS = 200;

  private final Line line;
  private final int k;
  private final SeededRandom random;
  private final BitSet candidates;

  private LineSolver(Line line, int k, SeededRandom random) {
    this.line = line;
    this.k = k;
    this.random = random;
    this.candidates = new BitSet(line.size() + 1);
  }

  /** Returns null if the problem is not one for this solver, or it cannot vouch for its answer. */
  static @Nullable Solution solve(
      Objective objective,
      Space space,
      Points points,
      int k,
      @Nullable Points previous,
      SeededRandom random) {
    boolean straight =
        space.geometry() == Geometry.EUCLIDEAN || space.geometry() == Geometry.MANHATTAN;
    if (points.dimensions() > 1 || !straight || objective == Objective.KCENTER || k > MAX_K) {
      return null;
    }
    return new LineSolver(new Line(objective, points), k, random).solve(previous);
  }

  private @Nullable Solution solve(@Nullable Points previous) {
    int size = line.size();
    if (size <= k) {
      candidates.set(0, size + 1);
      return line.solution(candidateCuts());
    }
    if (previous != null) {
      proposeAround(previous);
      proposeEvenly(2 * k);
    } else if (size > MAX_CELLS / k) {
      proposeEvenly(MAX_CELLS / k / 2);
    } else {
      candidates.set(0, size + 1);
    }
    int[] cuts = bestCuts(candidateCuts());
    if (!settle(cuts)) {
      return null;
    }
    Solution solution = line.solution(cuts);
    return line.resolves(solution.cost()) ? solution : null;
  }

  /** Proposes the cuts between some centres, and the widest gap in each of their clusters. */
  private void proposeAround(Points previous) {
    double[] centers = Arrays.copyOf(previous.column(0), previous.size());
    Arrays.sort(centers);
    int from = 0;
    for (int c = 1; c <= centers.length; c++) {
      int to = c < centers.length ? line.countUpTo((centers[c - 1] + centers[c]) / 2) : line.size();
      int widest = to;
      double width = 0;
      for (int cut = from + 1; cut < to; cut++) {
        if (line.value(cut) - line.value(cut - 1) > width) {
          width = line.value(cut) - line.value(cut - 1);
          widest = cut;
        }
      }
      candidates.set(widest);
      candidates.set(to);
      from = to;
    }
  }

  /** Proposes the ends, and cuts spaced evenly by rank and by value, from a random offset. */
  private void proposeEvenly(int count) {
    int size = line.size();
    double offset = random.nextDouble();
    double range = line.value(size - 1) - line.value(0);
    candidates.set(0);
    candidates.set(size);
    for (int i = 0; i < count; i++) {
      double share = (i + offset) / count;
      candidates.set((int) (share * size));
      candidates.set(line.countUpTo(line.value(0) + share * range));
    }
  }

  private int[] candidateCuts() {
    int[] cuts = new int[candidates.cardinality()];
    for (int i = 1; i < cuts.length; i++) {
      cuts[i] = candidates.nextSetBit(cuts[i - 1] + 1);
    }
    return cuts;
  }

  /** Returns the ends and the k - 1 cuts between them that cost least. */
  private int[] bestCuts(int[] cuts) {
    int last = cuts.length - 1;
    int[][] choices = new int[k][cuts.length];
    double[] costs = new double[cuts.length];
    for (int end = 1; end <= last; end++) {
      costs[end] = line.cost(0, cuts[end]);
    }
    for (int c = 1; c < k; c++) {
      Layer layer = new Layer(cuts, costs, choices[c]);
      layer.fill(c == k - 1 ? last : c + 1, last, c, last - 1);
      costs = layer.costs;
    }
    int[] best = new int[k + 1];
    for (int c = k, end = last; c > 0; end = choices[--c][end]) {
      best[c] = cuts[end];
    }
    return best;
  }

  /** Takes Lloyd's steps until no cut moves; false if a cluster empties or they go on too long. */
  private boolean settle(int[] cuts) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      boolean moved = false;
      for (int c = 1; c < k; c++) {
        double middle = (line.center(cuts[c - 1], cuts[c]) + line.center(cuts[c], cuts[c + 1])) / 2;
        int cut = line.countUpTo(middle);
        if (cut <= cuts[c - 1] || cut >= cuts[c + 1]) {
          return false;
        }
        moved |= cut != cuts[c];
        cuts[c] = cut;
      }
      if (!moved) {
        return true;
      }
    }
    return false;
  }

  /** The least cost of the values before each candidate, with one more cluster than before. */
  private final class Layer {
    private final int[] cuts;
    private final double[] before;
    private final int[] choices;
    private final double[] costs;

    Layer(int[] cuts, double[] before, int[] choices) {
      this.cuts = cuts;
      this.before = before;
      this.choices = choices;
      this.costs = new double[cuts.length];
    }

    /** The best start of the last cluster never moves back as its end moves on. */
    void fill(int firstEnd, int lastEnd, int firstStart, int lastStart) {
      if (firstEnd > lastEnd) {
        return;
      }
      int end = (firstEnd + lastEnd) >>> 1;
      int best = firstStart;
      double least = Double.POSITIVE_INFINITY;
      for (int start = firstStart; start <= lastStart && start < end; start++) {
        double cost = before[start] + line.cost(cuts[start], cuts[end]);
        if (cost < least) {
          least = cost;
          best = start;
        }
      }
      costs[end] = least;
      choices[end] = best;
      fill(firstEnd, end - 1, firstStart, best);
      fill(end + 1, lastEnd, best, lastStart);
    }
  }
}
