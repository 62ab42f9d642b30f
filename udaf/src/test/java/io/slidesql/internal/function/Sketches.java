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
    Aggregation state = Signature.of(aggregate(function), types).bind(arguments::get).start();
    Random random = new Random(from);
    for (int second = from; second < to; second++) {
      state.addRow(random.nextInt(4) * 1000 + random.nextInt(100), second * 1_000_000L);
    }
    return (byte[]) state.result();
  }

  static AggregateCall mergeCall() {
    return Signature.of(aggregate("SKETCH_MERGE"), List.of(ArgumentType.BYTES)).bind(i -> null);
  }

  static byte[] merge(byte[]... sketches) {
    Aggregation state = mergeCall().start();
    for (byte[] sketch : sketches) {
      state.addRow(sketch, null);
    }
    return (byte[]) state.result();
  }

  static String result(Object... arguments) {
    return (String) ((ScalarDefinition) Catalogue.find("SKETCH_RESULT").get()).apply(arguments);
  }

  private static AggregateDefinition aggregate(String name) {
    return (AggregateDefinition) Catalogue.find(name).orElseThrow();
  }
}
