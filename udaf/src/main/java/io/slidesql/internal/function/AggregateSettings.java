package io.slidesql.internal.function;

import io.slidesql.sketch.Window;
import java.util.List;

/** Everything about a call that is the same on every row. */
public record AggregateSettings(
    ArgumentType inputType, List<Number> constants, Window window, Options options) {}
