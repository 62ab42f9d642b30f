package io.slidesql.calcite.internal.value;

/** A value does not fit a type. The message follows the value. */
final class Unfit extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unfit(String problem) {
    super(problem);
  }

  Unfit(String problem, Throwable cause) {
    super(problem, cause);
  }
}
