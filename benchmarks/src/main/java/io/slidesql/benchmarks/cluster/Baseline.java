package io.slidesql.benchmarks.cluster;

import io.slidesql.internal.cluster.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What offline methods achieve on a whole window. A study takes this as a picocli mixin. */
public final class Baseline {
  private static final int SOLVES = 10;

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      description = "Keeps the baselines, which take minutes, for later runs.")
  private @Nullable Path cache;

  /**
   * The costs to compare with. For k-center both are the radius of one farthest-first pass.
   *
   * @param seeding the best of 10 seedings, which is Borassi et al.'s baseline
   * @param strong the best of those 10 after Lloyd or Weiszfeld steps
   */
  public record Costs(double seeding, double strong) {}

  /** Returns the costs for the {@code window} rows before {@code end} of a named stream. */
  public Costs costs(
      String name, double[][] stream, int end, int window, Objective objective, int k)
      throws IOException {
    if (cache == null) {
      return solve(new WholeWindow(stream, end, window), objective, k);
    }
    String key = "%s-%s-k%s-w%s-at%s.txt".formatted(name, objective, k, window, end);
    Path file = cache.resolve(key.toLowerCase(Locale.ROOT));
    if (Files.exists(file)) {
      List<String> lines = Files.readAllLines(file);
      return new Costs(Double.parseDouble(lines.get(0)), Double.parseDouble(lines.get(1)));
    }
    Costs costs = solve(new WholeWindow(stream, end, window), objective, k);
    Path partial = Files.createTempFile(Files.createDirectories(cache), "partial", null);
    Files.writeString(partial, costs.seeding() + "\n" + costs.strong() + "\n");
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    return costs;
  }

  private static Costs solve(WholeWindow window, Objective objective, int k) {
    Random random = new Random(1);
    if (objective == Objective.KCENTER) {
      double radius = window.cost(objective, window.seeds(objective, k, random));
      return new Costs(radius, radius);
    }
    double seeding = Double.POSITIVE_INFINITY;
    double strong = Double.POSITIVE_INFINITY;
    for (int solve = 0; solve < SOLVES; solve++) {
      double[][] centers = window.seeds(objective, k, random);
      seeding = Math.min(seeding, window.cost(objective, centers));
      strong = Math.min(strong, window.refine(objective, centers));
    }
    return new Costs(seeding, strong);
  }
}
