package io.slidesql.internal.cluster.borassi;

import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.stream.StreamSketch;
import io.slidesql.internal.cluster.stream.SummaryBuilder;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Borassi, Epasto, Lattanzi, Vassilvitskii and Zadimoghaddam, "Sliding Window Algorithms for
 * k-Clustering Problems" (2020). Each {@link Guess} λ, a power of 1 + δ, cuts the stream into runs
 * that cost about λ and sketches the last two. The lowest guess that covers the window answers.
 *
 * <p>Departures from the paper:
 *
 * <ul>
 *   <li>It needs no bounds on the cost, since a stream has none beforehand. The lowest guess is 0
 *       and keeps distinct points exactly. Any other is made from a lower one when that is about to
 *       lose rows that nothing as cheap covers, and is retired when no window would choose it.
 *   <li>Guesses under a quarter of the window's own lie below the paper's bounds, and serve only
 *       shorter windows or a fall in cost. They are up to a factor of 2 apart, to save room.
 *   <li>A run has one Meyerson sketch, priced by its own guess, where the paper tries every price
 *       several times over. A guess is chosen only when it is near the window's cost, so that price
 *       is the one that matters; the bound then holds in expectation, not with high probability.
 *   <li>The row that takes a run past its guess ends that run, so that no sketch is copied to try a
 *       row, and the cost is solved for only when a running bound passes the guess.
 *   <li>A group keeps its point after that row has left, as centres need not be rows.
 * </ul>
 */
public final class BorassiSketch implements StreamSketch {
  public static final Factory FACTORY = new Factory(BorassiSketch::new, BorassiSketch::read);

  private static final double DEFAULT_DELTA = 0.2;

  private static final double FINE_RANGE = 4;
  private static final double COARSE_STEP = 2;
  private static final int MOST_COARSE_GUESSES = 256;

  private final Workspace workspace;
  private final double logStep;
  private final int fineLevels;
  private final int coarseStride;

  // By rising level, the exact guess first. For every start in the window, some guess that covers
  // it is at most 2 (1 + δ) times a cost that was measured on rows from that start on.
  private final List<Guess> guesses = new ArrayList<>();

  private long start = Long.MIN_VALUE;

  BorassiSketch(Workspace workspace) {
    this.workspace = workspace;
    double delta = workspace.problem().tuning().delta();
    logStep = StrictMath.log1p(delta == 0 ? DEFAULT_DELTA : delta);
    fineLevels = levelOf(FINE_RANGE);
    coarseStride = Math.max(1, levelOf(COARSE_STEP) - 1);
    guesses.add(new Guess(workspace, Guess.EXACT, 0));
  }

  @Override
  public void add(long position, double[] point) {
    StreamSketch.checkLimit(guesses.size(), fineLevels + MOST_COARSE_GUESSES, "cost guesses");
    for (int i = 0; i < guesses.size(); i++) {
      guesses.get(i).add(position, point);
    }
    for (int i = 0; i < guesses.size(); i++) {
      Guess guess = guesses.get(i);
      if (!guess.isFull()) {
        continue;
      }
      if (i > 0 && keptLevel(guess.level()) != guess.level()) {
        handOn(guess, guess.level());
        guesses.remove(i--);
      } else {
        rotate(guess, position);
      }
    }
  }

  private void rotate(Guess guess, long position) {
    int level = Math.max(guess.level() + 1, levelOf(guess.newer().refreshCost()));
    if (!guess.newerCovers(guess.coveredFrom(start))) {
      handOn(guess, level);
    }
    guess.rotate(position);
    if (guess.level() == Guess.EXACT) {
      retireBelow(level);
    }
  }

  /** Returns the lowest level from this one up at which a guess is kept. */
  private int keptLevel(int level) {
    boolean fine = level + fineLevels >= guesses.get(guesses.size() - 1).level();
    return fine ? level : level + Math.floorMod(-level, coarseStride);
  }

  /**
   * Sees that another guess covers what this one does, given that those windows cost as much as
   * {@code level}. A guess from there up that does not cover them shows that they cost more still.
   */
  private void handOn(Guess leaving, int level) {
    long from = leaving.coveredFrom(start);
    int free = keptLevel(level);
    int index = 0;
    for (; index < guesses.size() && guesses.get(index).level() <= free; index++) {
      Guess guess = guesses.get(index);
      if (guess != leaving && guess.covers(from)) {
        return;
      }
      free = guess.level() == free ? keptLevel(free + 1) : free;
    }
    guesses.add(index, leaving.raisedTo(free, limitOf(free)));
  }

  /** Retires guesses that are too low for any window that the exact guess does not cover. */
  private void retireBelow(int level) {
    while (guesses.size() > 1 && guesses.get(1).level() < level) {
      handOn(guesses.get(1), level);
      guesses.remove(1);
    }
  }

  private int levelOf(double cost) {
    double finite = Math.min(Math.max(cost, Double.MIN_NORMAL), Double.MAX_VALUE);
    return (int) Math.ceil(StrictMath.log(finite) / logStep);
  }

  private double limitOf(int level) {
    return StrictMath.exp(level * logStep);
  }

  @Override
  public void expire(long start) {
    this.start = start;
    int needed = covering(start) + 1;
    if (needed < guesses.size()) {
      guesses.subList(needed, guesses.size()).clear();
    }
    guesses.get(needed - 1).expire(start);
  }

  private int covering(long start) {
    int index = 0;
    while (index + 1 < guesses.size() && !guesses.get(index).covers(start)) {
      index++;
    }
    return index;
  }

  /** Returns the guess that answers for the rows from {@code start} on. */
  Guess chosen(long start) {
    return guesses.get(covering(start));
  }

  @Override
  public Summary summary(long start, long rows) {
    Guess guess = chosen(start);
    return new SummaryBuilder(workspace, start)
        .add(guess.older())
        .add(guess.newer().groups())
        .padFrom(guesses.get(0).older())
        .build(workspace.problem().k());
  }

  @Override
  public int stored() {
    return guesses.stream().mapToInt(Guess::stored).sum();
  }

  @Override
  public long sizeInBytes() {
    return 80 + guesses.stream().mapToLong(Guess::sizeInBytes).sum();
  }

  @Override
  public void write(SketchWriter out) {
    out.writeLong(start);
    guesses.get(0).write(out);
    out.writeInt(guesses.size() - 1);
    for (Guess guess : guesses.subList(1, guesses.size())) {
      out.writeInt(guess.level());
      guess.write(out);
    }
  }

  private static BorassiSketch read(SketchReader in, Workspace workspace) {
    BorassiSketch sketch = new BorassiSketch(workspace);
    sketch.start = in.readLong();
    sketch.guesses.get(0).read(in);
    int level = sketch.levelOf(0) - 1;
    for (int left = in.readCount(Double.BYTES); left > 0; left--) {
      level = in.readInt(level + 1, sketch.levelOf(Double.MAX_VALUE));
      Guess guess = new Guess(workspace, level, sketch.limitOf(level));
      guess.read(in);
      sketch.guesses.add(guess);
    }
    return sketch;
  }
}
