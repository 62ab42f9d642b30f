package io.slidesql.internal.sites;

import io.slidesql.cluster.ClusterSketch;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.internal.format.Family;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Sketch;
import io.slidesql.variance.VarianceSketch;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges stored sketches of whichever family the first has. Sketches that are damaged or do not go
 * together raise {@link IllegalArgumentException}.
 */
public final class Union {
  private @Nullable Merged<?> merged;

  private record Merged<S extends Sketch>(
      S sketch, Function<byte[], S> read, BiConsumer<S, S> merge) {
    static <S extends Sketch> Merged<S> startingWith(
        byte[] bytes, Function<byte[], S> read, BiConsumer<S, S> merge) {
      S first = read.apply(bytes);
      Windows.checkMergeable(first.window(), first.window());
      return new Merged<>(first, read, merge);
    }

    void add(byte[] bytes) {
      merge.accept(sketch, read.apply(bytes));
    }
  }

  /** Merges what {@link #toBytes()} gives, so an empty array stands for no sketch. */
  public static Union of(List<byte[]> sketches) {
    Union union = new Union();
    sketches.stream().filter(sketch -> sketch.length > 0).forEach(union::add);
    return union;
  }

  public void add(byte[] sketch) {
    if (merged != null) {
      merged.add(sketch);
      return;
    }
    merged =
        switch (Family.of(sketch)) {
          case VARIANCE ->
              Merged.startingWith(sketch, VarianceSketch::fromBytes, VarianceSketch::merge);
          case CLUSTERING ->
              Merged.<ClusterSketch>startingWith(
                  sketch, ClusterSketch::fromBytes, ClusterSketch::merge);
          case FREQUENCY ->
              Merged.startingWith(sketch, FrequencySketch::fromBytes, FrequencySketch::merge);
        };
  }

  public boolean isEmpty() {
    return merged == null;
  }

  /** Returns the merged sketch, or no bytes if none was added. */
  public byte[] toBytes() {
    return merged == null ? new byte[0] : merged.sketch().toBytes();
  }

  public long sizeInBytes() {
    return 24 + (merged == null ? 0 : merged.sketch().sizeInBytes());
  }
}
