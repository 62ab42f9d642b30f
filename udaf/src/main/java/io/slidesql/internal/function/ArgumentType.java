package io.slidesql.internal.function;

/** An argument's SQL type, as coarsely as the functions care. */
public enum ArgumentType {
  /** Any numeric type; values are {@link Number}s. */
  NUMBER("a number"),
  /** Values are {@code double[]}; a NULL element is NaN. */
  NUMBER_ARRAY("an array of numbers"),
  /** An array of anything else. */
  OTHER_ARRAY("an array that does not hold numbers"),
  /** Values are {@link String}s. */
  TEXT("text"),
  /** A date, time or timestamp; values are {@link Long} microseconds since the epoch. */
  TIME("a time"),
  /** A day-time interval; values are {@link java.time.Duration}s. */
  INTERVAL("an interval"),
  /** An interval that has no fixed length. */
  MONTH_INTERVAL("an interval of months or years"),
  /** Values are {@link Boolean}s. */
  BOOLEAN("a boolean"),
  /** Values are {@code byte[]}. */
  BYTES("a binary string"),
  /** A value with parts that is no array. No function takes it, as it has no dependable text. */
  COMPOSITE("a row, a map or an object"),
  /** The NULL literal, or a type that the engine does not know yet. */
  UNKNOWN("NULL"),
  /** Any other type; values are their text. */
  OTHER("a value of another type");

  private final String description;

  ArgumentType(String description) {
    this.description = description;
  }

  /** Returns the words for this type in an error message. */
  String description() {
    return description;
  }
}
