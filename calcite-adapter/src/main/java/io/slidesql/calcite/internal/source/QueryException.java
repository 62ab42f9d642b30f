package io.slidesql.calcite.internal.source;

import io.slidesql.internal.function.FunctionException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A failure whose message is complete and meant for the user. */
public final class QueryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public QueryException(String message) {
    super(message);
  }

  public QueryException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Points a wrong call at its place in the SQL text, if Calcite has kept that. */
  public static QueryException at(FunctionException failure, SqlParserPos position) {
    return of(
        failure,
        position.getLineNum() > 0
            ? " at line %d, column %d".formatted(position.getLineNum(), position.getColumnNum())
            : "");
  }

  /** Says why a file cannot be used, where Java's message would be just its name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    return failure instanceof AccessDeniedException
        ? "permission is denied"
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  /** Explains a failure of generated code or of a function, at a place such as " at line 7". */
  public static QueryException of(Throwable failure, String place) {
    Throwable cause = failure;
    while (cause.getCause() != null
        && !(cause instanceof FunctionException || cause instanceof QueryException)) {
      cause = cause.getCause();
    }
    String message = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    if (cause instanceof NumberFormatException) {
      message = "not a number: " + message;
    }
    return new QueryException(
        place.isEmpty() ? message : message + " (" + place.strip() + ")", failure);
  }
}
