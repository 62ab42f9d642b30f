package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.source.QueryException;
import java.io.EOFException;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.zip.ZipException;

/** Puts failures to read into words. */
final class InputErrors {
  private InputErrors() {}

  static QueryException of(String origin, IOException e) {
    String cause = QueryException.reason(e);
    if (e instanceof EOFException) {
      cause = "the gzip data is cut short";
    } else if (e instanceof ZipException) {
      cause = "the gzip data is damaged (" + e.getMessage() + ")";
    }
    return new QueryException("Cannot read " + origin + ": " + cause + ".", e);
  }

  /** Returns what another thread failed with, or throws it if it is an {@link Error}. */
  static RuntimeException of(String origin, ExecutionException e) {
    if (e.getCause() instanceof Error error) {
      throw error;
    }
    if (e.getCause() instanceof IOException io) {
      return of(origin, io);
    }
    return e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
  }

  static QueryException cancelled(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new QueryException("The statement was cancelled.", e);
  }
}
