package io.slidesql.benchmarks.variance;

import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceMethod;
import io.slidesql.variance.VarianceSketch;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.openjdk.jol.info.GraphLayout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the largest state that a stream of several windows brings about. */
@Command(name = "variance-state", description = "Buckets and heap, by stream, method and window.")
public final class VarianceState implements Runnable {
  private static final int WINDOWS_FED = 3;
  private static final int HEAP_SAMPLES = 50;

  @Option(names = "--windows", split = ",", description = "Window lengths in rows.")
  private List<Long> windows = List.of(1_000_000L);

  @Option(names = "--methods", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<VarianceMethod> methods = List.of(VarianceMethod.values());

  @Option(names = "--streams", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<Stream> streams = List.of(Stream.values());

  enum Stream {
    GAUSSIAN,
    RANDOM_WALK,
    LOG_NORMAL,
    SPIKES,
    LEVEL_SHIFTS,
    CONSTANT;

    double next(double previous, long row, long window, SplittableRandom random) {
      double noise = random.nextGaussian();
      return switch (this) {
        case GAUSSIAN -> noise;
        case RANDOM_WALK -> previous + noise;
        case LOG_NORMAL -> Math.exp(2 * noise);
        case SPIKES -> random.nextLong(window) == 0 ? 1e12 : noise;
        case LEVEL_SHIFTS -> 1000 * (double) (row * 4 / (3 * window) % 2) + noise;
        case CONSTANT -> 1.9;
      };
    }
  }

  @Override
  public void run() {
    System.out.printf("Heap limit: %d MB%n%n", Runtime.getRuntime().maxMemory() >> 20);
    Markdown.header(
        3, "window", "stream", "method", "most buckets", "most heap, bytes", "stored, bytes");
    for (long window : windows) {
      for (Stream stream : streams) {
        for (VarianceMethod method : methods) {
          measure(window, stream, method);
        }
      }
    }
    Window window = Window.rows(windows.get(0));
    VarianceSketch[] keys = new VarianceSketch[1000];
    Arrays.setAll(keys, key -> VarianceSketch.create(window));
    for (int row = 0; row < 10 * keys.length; row++) {
      keys[row % keys.length].add(row);
    }
    System.out.printf("%nA key with ten rows: %d bytes of heap%n", heap(keys) / keys.length);
  }

  private static void measure(long window, Stream stream, VarianceMethod method) {
    VarianceSketch sketch =
        VarianceSketch.create(Window.rows(window), VarianceSketch.DEFAULT_EPSILON, method);
    SplittableRandom random = new SplittableRandom(0);
    long rows = WINDOWS_FED * window;
    long sampleEvery = Math.max(1, rows / HEAP_SAMPLES);
    int buckets = 0;
    long heap = 0;
    double value = 0;
    for (long row = 1; row <= rows; row++) {
      value = stream.next(value, row, window, random);
      sketch.add(value);
      buckets = Math.max(buckets, sketch.buckets());
      if (row % sampleEvery == 0) {
        heap = Math.max(heap, heap(sketch));
      }
    }
    Markdown.row(
        "%,d | %s | %s | %,d | %,d | %,d",
        window,
        stream.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        method.name().toLowerCase(Locale.ROOT),
        buckets,
        heap,
        sketch.toBytes().length);
  }

  private static long heap(Object state) {
    return GraphLayout.parseInstance(state).totalSize();
  }
}
