package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.AggregateCall;
import java.util.List;

/** A call with the values of its constant arguments, each a Long, Double, Duration or String. */
record BoundCall(List<Object> constants, AggregateCall call) {}
