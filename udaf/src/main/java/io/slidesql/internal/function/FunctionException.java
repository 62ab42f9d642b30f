package io.slidesql.internal.function;

import org.jspecify.annotations.Nullable;

/** A wrong call or a wrong value; the message starts with the function's name. */
public final class FunctionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public FunctionException(String function, String problem) {
    super(function + ": " + problem);
  }

  /** Names the function in a refusal that came from a sketch. */
  public FunctionException(String function, IllegalArgumentException refusal) {
    super(function + ": " + describe(refusal.getMessage()), refusal);
  }

  private static String describe(@Nullable String message) {
    return message == null ? "invalid argument" : message;
  }
}
