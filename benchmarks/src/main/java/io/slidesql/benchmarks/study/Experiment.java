package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.cluster.Baseline;
import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.benchmarks.cluster.WholeWindow;
import io.slidesql.benchmarks.common.ThreadTime;
import io.slidesql.internal.cluster.window.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Streams a data set past each contender, and scores its models on the true windows. */
final class Experiment {
  private static final long WARM_UP_NANOS = 300_000_000;

  private final Setting setting;
  private final double[][] rows;
  private final Baseline baseline;

  Experiment(Setting setting, double[][] rows, Baseline baseline) {
    this.setting = setting;
    this.rows = rows;
    this.baseline = baseline;
  }

  /** Runs a contender; a sample takes its size from an earlier run of its sketch. */
  Run run(Contender contender, Runs earlier) throws IOException {
    Method method = contender.method();
    if (method != null) {
      warmUp(method);
      Meter meter = meter(method);
      return run(
          contender,
          end -> meter.feed(row -> rows[row], end),
          end -> meter.centers(),
          meter::usage);
    }
    if (contender == Contender.COMMONS_MATH) {
      return offline(
          contender, Setting.WINDOW, end -> Offline.byCommonsMath(window(end), setting.k(), end));
    }
    Contender sketch = contender.sameSizeAs();
    Run sized =
        earlier
            .find(setting, sketch)
            .orElseThrow(() -> new IllegalArgumentException(contender + " must follow " + sketch));
    int size = (int) sized.usage().points();
    return offline(
        contender,
        size,
        end -> Offline.bySample(window(end), size, setting.objective(), setting.k(), end));
  }

  private Run offline(Contender contender, int points, IntFunction<double[][]> model)
      throws IOException {
    Run.Usage usage = new Run.Usage(points, 8.0 * points * rows[0].length, 0, 0);
    return run(contender, end -> {}, model, () -> usage);
  }

  private Run run(
      Contender contender,
      IntConsumer feed,
      IntFunction<double[][]> model,
      Supplier<Run.Usage> usage)
      throws IOException {
    List<Run.Query> queries = new ArrayList<>();
    long nanos = 0;
    for (int end : DataSet.queryEnds(rows.length, Setting.WINDOW, Setting.QUERIES)) {
      feed.accept(end);
      long began = ThreadTime.nanos();
      double[][] centers = model.apply(end);
      nanos += ThreadTime.nanos() - began;
      double cost = new WholeWindow(rows, end, Setting.WINDOW).cost(setting.objective(), centers);
      Baseline.Costs best =
          baseline.costs(
              setting.dataSet().name(),
              rows,
              end,
              Setting.WINDOW,
              setting.objective(),
              setting.k());
      queries.add(new Run.Query(end, cost, best.seeding(), best.strong()));
    }
    return new Run(setting, contender, usage.get(), nanos / 1e6 / queries.size(), queries);
  }

  private void warmUp(Method method) {
    Meter meter = meter(method);
    long until = ThreadTime.nanos() + WARM_UP_NANOS;
    while (ThreadTime.nanos() < until) {
      meter.feed(row -> rows[row % rows.length], meter.fed() + 500);
    }
  }

  private Meter meter(Method method) {
    return new Meter(method, setting.objective(), setting.k(), Setting.WINDOW);
  }

  private double[][] window(int end) {
    return Arrays.copyOfRange(rows, end - Setting.WINDOW, end);
  }
}
