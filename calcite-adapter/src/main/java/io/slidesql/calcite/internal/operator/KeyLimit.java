package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.Accumulator;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Function;

/** Refuses more keys before their state fills the heap. */
final class KeyLimit {
  private static final double SHARE_OF_HEAP = 0.5;
  private static final int CHECK_EVERY = 1024;
  private static final int SAMPLE = 16;
  private static final int BYTES_PER_KEY = 160;
  private static final int BYTES_PER_CALL = 32;

  private KeyLimit() {}

  /** Call it for each new key; it judges by a sample of the states, now and then. */
  static <K> void check(Collection<K> keys, Function<K, Accumulator[]> states, String clause) {
    if (keys.isEmpty() || keys.size() % CHECK_EVERY != 0) {
      return;
    }
    double bytesPerKey =
        keys.stream()
            .limit(SAMPLE)
            .mapToLong(key -> sizeInBytes(states.apply(key)))
            .average()
            .orElseThrow();
    long heap = Runtime.getRuntime().maxMemory();
    if (keys.size() * bytesPerKey > heap * SHARE_OF_HEAP) {
      throw new QueryException(
          ("%s has reached %d keys of about %d bytes each, which is half of the %d MB heap;"
                  + " use fewer keys or a larger heap (-Xmx in JAVA_OPTS)")
              .formatted(clause, keys.size(), (long) bytesPerKey, heap >> 20));
    }
  }

  static long sizeInBytes(Accumulator[] states) {
    return BYTES_PER_KEY
        + Arrays.stream(states).mapToLong(state -> BYTES_PER_CALL + state.sizeInBytes()).sum();
  }
}
