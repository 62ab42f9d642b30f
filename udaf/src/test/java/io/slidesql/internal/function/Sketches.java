package io.slidesql.internal.function;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes and reads sketches through the SQL functions. */
final class Sketches {
  static final Duration WINDOW = Duration.ofSeconds(150);

  private Sketches() {}

  /** Returns a sketch of one row a second. {@code constant} is k or p, or null if there is none. */
  static byte[] make(
      String function, Number constant, Object last, String options, int from, int to) {
    return (byte[]) fed(function, constant, last, options, from, to).result();
  }

  /** Returns the state that {@link #make} gives the bytes of. */
  static Aggregation fed(
      String function, Number constant, Object last, String options, int from, int to) {
    List<ArgumentType> types = new ArrayList<>(List.of(ArgumentType.NUMBER));
    List<Object> arguments = new ArrayList<>(List.of(0));
    if (constant != null) {
      types.add(ArgumentType.NUMBER);
      arguments.add(constant);
    }
    if (last != null) {
      types.add(last instanceof Duration ? ArgumentType.INTERVAL : ArgumentType.NUMBER);
      types.add(ArgumentType.TIME);
      arguments.addAll(List.of(last, 0L));
    }
    types.add(ArgumentType.TEXT);
    arguments.add(options);
    Aggregation state =
        Signature.of(Catalogue.aggregate(function), types).bind(arguments::get).create();
    Random random = new Random(from);
    for (int second = from; second < to; second++) {
      state.addRow(random.nextInt(4) * 1000 + random.nextInt(100), second * 1_000_000L);
    }
    return state;
  }

  static AggregateCall mergeCall() {
    return Signature.of(Catalogue.aggregate("SKETCH_MERGE"), List.of(ArgumentType.BYTES))
        .bind(i -> null);
  }

  static byte[] merge(byte[]... sketches) {
    Aggregation state = mergeCall().create();
    for (byte[] sketch : sketches) {
      state.addRow(sketch, null);
    }
    return (byte[]) state.result();
  }

  static String result(Object... arguments) {
    return (String) Catalogue.scalar("SKETCH_RESULT").apply(arguments);
  }
}
