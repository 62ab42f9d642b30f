package io.slidesql.cli.internal.error;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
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
    return new Failure("Cannot read " + file + ": " + reason(e, "file") + ".", e);
  }

  public static Failure writing(Object file, IOException e) {
    return new Failure("Cannot write " + file + ": " + reason(e, "folder") + ".", e);
  }

  private static String reason(IOException e, String missing) {
    if (e instanceof NoSuchFileException) {
      return "there is no such " + missing;
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    if (e instanceof CharacterCodingException) {
      return "it is not in UTF-8";
    }
    return String.valueOf(
        e instanceof FileSystemException system ? system.getReason() : e.getMessage());
  }
}
