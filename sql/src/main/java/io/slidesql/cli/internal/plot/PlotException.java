package io.slidesql.cli.internal.plot;

/** A result that cannot be drawn. The message is ready for the user. */
public final class PlotException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  PlotException(String message) {
    super(message);
  }

  PlotException(String message, Throwable cause) {
    super(message, cause);
  }
}
