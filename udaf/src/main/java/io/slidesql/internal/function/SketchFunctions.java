package io.slidesql.internal.function;

import io.slidesql.cluster.ClusterModel;
import io.slidesql.cluster.ClusterSketch;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.internal.format.Family;
import io.slidesql.internal.sites.Union;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The functions that take stored sketches of any family. */
final class SketchFunctions {
  private static final Parameter SKETCH = new Parameter("sketch", Parameter.Kind.SKETCH);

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
            arguments ->
                result(
                    (byte[]) arguments[0],
                    arguments.length > 1
                        ? Optional.of(Signature.window(arguments[1]))
                        : Optional.empty())));
  }

  private static @Nullable String result(byte[] bytes, Optional<Window> last) {
    return switch (Family.of(bytes)) {
      case VARIANCE -> {
        VarianceSketch sketch = VarianceSketch.fromBytes(bytes);
        yield VarianceFunctions.stats(last.map(sketch::narrow).orElse(sketch));
      }
      case CLUSTERING -> {
        ClusterSketch sketch = ClusterSketch.fromBytes(bytes);
        yield sketch.model(last.orElse(sketch.window())).map(ClusterModel::toJson).orElse(null);
      }
      case FREQUENCY -> {
        FrequencySketch sketch = FrequencySketch.fromBytes(bytes);
        yield FrequencyFunctions.describe(last.map(sketch::narrow).orElse(sketch));
      }
    };
  }

  private static Accumulator.Factory bindMerge(AggregateSettings settings) {
    if (settings.window().kind() != Window.Kind.ALL) {
      throw new IllegalArgumentException(
          "a sketch cannot be taken out of a merge, so the frame must start at UNBOUNDED PRECEDING;"
              + " the sketches' own window makes old rows leave");
    }
    return Accumulator.Factory.of(
        () -> new Merge(new Union()), saved -> new Merge(Union.of(List.of(saved))));
  }

  private record Merge(Union union) implements Accumulator {
    @Override
    public void add(long time, Object sketch) {
      union.add((byte[]) sketch);
    }

    @Override
    public void addNull(long time) {}

    @Override
    public void advanceTo(long time) {}

    @Override
    public void merge(Accumulator other) {
      if (other.hasResult()) {
        union.add(other.save());
      }
    }

    @Override
    public @Nullable Object result() {
      return union.isEmpty() ? null : save();
    }

    @Override
    public boolean hasResult() {
      return !union.isEmpty();
    }

    @Override
    public byte[] save() {
      return union.toBytes();
    }

    @Override
    public long sizeInBytes() {
      return 16 + union.sizeInBytes();
    }
  }
}
