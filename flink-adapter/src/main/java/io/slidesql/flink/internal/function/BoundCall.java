package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.AggregateCall;
import java.util.List;

/** A call with the values of its constant arguments, as {@link Calls#canonical} gives them. */
record BoundCall(List<Object> constants, AggregateCall call) {}
