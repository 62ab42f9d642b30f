package io.slidesql.internal.function;

import io.slidesql.sketch.Window;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Joins the states of different rows, for engines that aggregate in parts. */
public final class Merges {
  private static final Accumulator.Factory SKETCH_MERGE =
      ((AggregateDefinition) Catalogue.find("SKETCH_MERGE").orElseThrow())
          .binder()
          .bind(
              new AggregateSettings(
                  ArgumentType.BYTES, List.of(), Window.all(), Options.parse("", List.of())));

  private Merges() {}

  /**
   * Does what SKETCH_MERGE does. An empty array stands for no sketch, there and in the result.
   *
   * @throws IllegalArgumentException if the sketches are damaged or do not go together
   */
  public static byte[] ofSketches(List<byte[]> sketches) {
    Accumulator union = SKETCH_MERGE.create();
    for (byte[] sketch : sketches) {
      if (sketch.length > 0) {
        union.add(0, sketch);
      }
    }
    return union.save();
  }

  /** Returns one aggregation of the rows of several of the same call, which are unchanged. */
  public static Aggregation ofAggregations(AggregateCall call, List<Aggregation> parts) {
    List<byte[]> saved = parts.stream().map(Aggregation::save).toList();
    long newest =
        saved.stream().mapToLong(part -> ByteBuffer.wrap(part).getLong()).max().orElseThrow();
    try {
      byte[] union =
          ofSketches(
              saved.stream()
                  .map(part -> Arrays.copyOfRange(part, Long.BYTES, part.length))
                  .toList());
      return call.restore(
          ByteBuffer.allocate(Long.BYTES + union.length).putLong(newest).put(union).array());
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
  }
}
