package io.slidesql.internal.function;

import io.slidesql.internal.window.WindowMismatch;

/** A wrong call or a wrong value; the message starts with the function's name. */
public final class FunctionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public FunctionException(String function, String problem) {
    super(function + ": " + problem);
  }

  /** Names the function in a refusal that came from a sketch. */
  public FunctionException(String function, IllegalArgumentException refusal) {
    super(
        function
            + ": "
            + (refusal instanceof WindowMismatch windows
                ? windows.sqlMessage()
                : refusal.getMessage()),
        refusal);
  }

  public static FunctionException wrongArgumentCount(String function, String usage) {
    return new FunctionException(function, "wrong number of arguments; call it as " + usage);
  }
}
