package io.slidesql.flink.internal.function;

import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.functions.ScalarFunction;
import org.jspecify.annotations.Nullable;

/** A sequence number as that many milliseconds, in no time zone, since TUMBLE cuts only times. */
public final class SequenceTime extends ScalarFunction {
  public static final String NAME = "SEQUENCE_TIME";

  private static final long serialVersionUID = 1L;

  @DataTypeHint(value = "TIMESTAMP(3)", bridgedTo = TimestampData.class)
  public @Nullable TimestampData eval(@Nullable Long number) {
    return number == null ? null : TimestampData.fromEpochMillis(number);
  }
}
