package io.slidesql.cli.internal.error;

import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An error whose message is ready for the user. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }

  public static Failure reading(Object file, IOException e) {
    return new Failure("Cannot read " + file + ": " + reason(e) + ".", e);
  }

  public static Failure writing(Object file, IOException e) {
    String reason = e instanceof NoSuchFileException ? "there is no such folder" : reason(e);
    return new Failure("Cannot write " + file + ": " + reason + ".", e);
  }

  private static String reason(IOException e) {
    if (e instanceof CharacterCodingException) {
      return "it is not in UTF-8";
    }
    return e instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : QueryException.reason(e);
  }
}
