package io.slidesql.benchmarks.sites;

import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.internal.sites.Block;
import io.slidesql.internal.sites.Coordinator;
import io.slidesql.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a Markdown table. Sites and coordinator run in this process, with no transport. */
@Command(
    name = "sites",
    showDefaultValues = true,
    description = "Measures accuracy and bytes sent for one window across many sites.")
public final class SitesStudy implements Callable<Integer> {
  /** A central solve is slow, so clustering is judged this often in the length of a window. */
  private static final int SOLVES_IN_WINDOW = 5;

  @Parameters(paramLabel = "DATA", description = "The folder that holds shuttle.csv.gz.")
  private Path folder = Path.of("");

  @Option(names = "--questions", split = ",", description = "${COMPLETION-CANDIDATES}")
  private List<Question> questions = List.of(Question.values());

  @Option(names = "--sites", split = ",")
  private List<Integer> siteCounts = List.of(2, 8, 64);

  @Option(names = "--blocks", split = ",", description = "Rows in a block, at all sites together.")
  private List<Integer> blocks = List.of(200_000, 1_000_000, 2_000_000);

  @Option(names = "--window")
  private int window = 10_000_000;

  @Option(names = "--rows")
  private int rows = 14_000_000;

  @Override
  public Integer call() throws IOException {
    double[][] data = DataSet.SHUTTLE.load(folder);
    Traffic traffic = new Traffic(rows, data.length);
    Markdown.header(
        1,
        "question",
        "sites",
        "block",
        "sent / rows",
        "answers",
        "least ratio",
        "greatest ratio",
        "largest site (KB)",
        "coordinator (KB)");
    for (Question question : questions) {
      Map<Integer, Double> central = new HashMap<>();
      for (int sites : siteCounts) {
        for (int block : blocks) {
          new Run(question, data, traffic, central).print(sites, block);
        }
      }
    }
    return 0;
  }

  private final class Run {
    private final Question question;
    private final double[][] data;
    private final Traffic traffic;
    private final Map<Integer, Double> centralByEnd;
    private final Coordinator coordinator = new Coordinator(window);
    private final SplittableRandom random = new SplittableRandom(2);
    private final DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    private long sent;
    private long largestSite;

    Run(Question question, double[][] data, Traffic traffic, Map<Integer, Double> centralByEnd) {
      this.question = question;
      this.data = data;
      this.traffic = traffic;
      this.centralByEnd = centralByEnd;
    }

    void print(int sites, int block) {
      int end = 0;
      while (end + block <= traffic.rows()) {
        ship(sites, end, end + block);
        end += block;
        if (!question.clusters() || (end >= window && end % (window / SOLVES_IN_WINDOW) == 0)) {
          judge(end);
        }
      }
      Markdown.row(
          "%s | %d | %,d | %.3g%% | %d | %.4f | %.4f | %.1f | %.1f",
          question,
          sites,
          block,
          100.0 * (double) sent / end / question.rowBytes(data),
          ratios.getCount(),
          ratios.getMin(),
          ratios.getMax(),
          (double) largestSite / 1000,
          coordinator.toBytes().length / 1000.0);
    }

    private void ship(int sites, int from, int to) {
      @Nullable Sketch[] summaries = new Sketch[sites];
      for (int row = from; row < to; row++) {
        int site = Traffic.site(row, sites, random);
        Sketch summary = Objects.requireNonNullElseGet(summaries[site], question::start);
        summaries[site] = summary;
        Question.add(summary, data, traffic.dataRow(row));
      }
      for (Sketch summary : summaries) {
        if (summary != null) {
          byte[] bytes = summary.toBytes();
          sent += bytes.length + 2L * Long.BYTES; // The block's edges go with it.
          largestSite = Math.max(largestSite, summary.sizeInBytes());
          coordinator.add(new Block(from, to), bytes);
        }
      }
    }

    private void judge(int end) {
      int[] counts = traffic.counts(end - window, end);
      double found = question.found(Objects.requireNonNull(coordinator.sketch()), data, counts);
      ratios.accept(
          found / centralByEnd.computeIfAbsent(end, at -> question.central(data, counts)));
    }
  }
}
