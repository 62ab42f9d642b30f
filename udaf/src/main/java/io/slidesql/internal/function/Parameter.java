package io.slidesql.internal.function;

/** One of a function's own arguments. */
public record Parameter(String name, Kind kind) {
  /** What a parameter takes. */
  public enum Kind {
    NUMBER("a number"),
    POINT("a number or an array of numbers"),
    ITEM("a single value"),
    MODEL("a model from a clustering function"),
    SKETCH("a sketch"),
    LAST("a row count or a day-time interval"),
    TIME("a timestamp, a date or a number");

    private final String expected;

    Kind(String expected) {
      this.expected = expected;
    }

    private boolean accepts(ArgumentType type) {
      return switch (this) {
        case NUMBER -> type == ArgumentType.NUMBER;
        case POINT -> type == ArgumentType.NUMBER || type == ArgumentType.NUMBER_ARRAY;
        case ITEM ->
            type != ArgumentType.NUMBER_ARRAY
                && type != ArgumentType.OTHER_ARRAY
                && type != ArgumentType.COMPOSITE;
        case MODEL -> type == ArgumentType.TEXT;
        case SKETCH -> type == ArgumentType.BYTES;
        case LAST -> type == ArgumentType.NUMBER || type == ArgumentType.INTERVAL;
        case TIME -> type == ArgumentType.TIME || type == ArgumentType.NUMBER;
      };
    }
  }

  /** Refuses an argument of a type that this parameter does not take. */
  public void check(String function, ArgumentType type) {
    if (type != ArgumentType.UNKNOWN && !kind.accepts(type)) {
      throw new FunctionException(
          function, name + " must be " + kind.expected + ", but is " + type.description());
    }
  }
}
