package io.slidesql.internal.function;

import io.slidesql.cluster.ClusterModel;
import io.slidesql.cluster.ClusterSketch;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.internal.format.Family;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Sketch;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The functions that take stored sketches of any family. */
final class SketchFunctions {
  private static final Parameter SKETCH = new Parameter("sketch", Parameter.Kind.SKETCH);

  /** What these functions need of a family. */
  private record Operations<S extends Sketch>(
      Function<byte[], S> read,
      BiConsumer<S, S> merge,
      BiFunction<S, Window, @Nullable String> result) {

    @Nullable String resultOf(byte[] bytes, @Nullable Window last) {
      S sketch = read.apply(bytes);
      return result.apply(sketch, last == null ? sketch.window() : last);
    }

    Union<S> startUnion(byte[] bytes) {
      S first = read.apply(bytes);
      Windows.checkMergeable(first.window(), first.window());
      return new Union<>(this, first);
    }
  }

  private record Union<S extends Sketch>(Operations<S> operations, S sketch) {
    void add(byte[] bytes) {
      operations.merge().accept(sketch, operations.read().apply(bytes));
    }
  }

  private SketchFunctions() {}

  static List<FunctionDefinition> all() {
    return List.of(
        new AggregateDefinition(
            "SKETCH_MERGE",
            SKETCH,
            List.of(),
            false,
            List.of(),
            ResultType.VARBINARY,
            "One sketch of the rows of many, such as those of other sites or periods. They must have"
                + " the same options, and the same time window or no window.",
            SketchFunctions::bindMerge),
        new ScalarDefinition(
            "SKETCH_RESULT",
            List.of(SKETCH, new Parameter("last", Parameter.Kind.LAST)),
            1,
            ResultType.JSON,
            "The statistics, model or moment of a sketch, for its window or any shorter one.",
            arguments -> {
              byte[] sketch = (byte[]) arguments[0];
              Window last = arguments.length > 1 ? Signature.window(arguments[1]) : null;
              return operations(sketch).resultOf(sketch, last);
            }));
  }

  private static Operations<?> operations(byte[] sketch) {
    return switch (Family.of(sketch)) {
      case VARIANCE ->
          new Operations<VarianceSketch>(
              VarianceSketch::fromBytes,
              VarianceSketch::merge,
              (whole, last) -> VarianceFunctions.stats(whole.narrow(last)));
      case CLUSTERING ->
          new Operations<ClusterSketch>(
              ClusterSketch::fromBytes,
              ClusterSketch::merge,
              (whole, last) -> whole.model(last).map(ClusterModel::toJson).orElse(null));
      case FREQUENCY ->
          new Operations<FrequencySketch>(
              FrequencySketch::fromBytes,
              FrequencySketch::merge,
              (whole, last) -> FrequencyFunctions.describe(whole.narrow(last)));
    };
  }

  private static Accumulator.Factory bindMerge(AggregateSettings settings) {
    if (settings.window().kind() != Window.Kind.ALL) {
      throw new IllegalArgumentException(
          "a sketch cannot be taken out of a merge, so the frame must start at UNBOUNDED PRECEDING;"
              + " the sketches' own window makes old rows leave");
    }
    return new Accumulator.Factory() {
      @Override
      public Accumulator create() {
        return new Merge();
      }

      @Override
      public Accumulator restore(byte[] state) {
        Merge merge = new Merge();
        if (state.length > 0) {
          merge.add(0, state);
        }
        return merge;
      }
    };
  }

  private static final class Merge implements Accumulator {
    private @Nullable Union<?> union;

    @Override
    public void add(long time, Object value) {
      byte[] sketch = (byte[]) value;
      if (union == null) {
        union = operations(sketch).startUnion(sketch);
      } else {
        union.add(sketch);
      }
    }

    @Override
    public void addNull(long time) {}

    @Override
    public void advanceTo(long time) {}

    @Override
    public @Nullable Object result() {
      return union == null ? null : save();
    }

    @Override
    public boolean hasResult() {
      return union != null;
    }

    @Override
    public byte[] save() {
      return union == null ? new byte[0] : union.sketch().toBytes();
    }

    @Override
    public long sizeInBytes() {
      return 40 + (union == null ? 0 : union.sketch().sizeInBytes());
    }
  }
}
