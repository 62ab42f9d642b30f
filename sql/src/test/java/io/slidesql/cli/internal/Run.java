package io.slidesql.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.cli.internal.output.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** A run of the command in this JVM. */
record Run(int status, String out, String err) {
  static Run of(String... args) {
    return withInput("", args);
  }

  static Run withInput(String input, String... args) {
    return writingTo(new ByteArrayOutputStream(), false, input, args);
  }

  /** Runs a query over a table {@code r} on standard input. */
  static Run query(String format, String table, String sql) {
    return withInput(table, "-t", "r=-", "--format", format, "-c", sql);
  }

  static Run writingTo(OutputStream out, boolean terminal, String input, String... args) {
    return between(new ByteArrayInputStream(input.getBytes(UTF_8)), out, terminal, args);
  }

  static Run between(InputStream in, OutputStream out, boolean terminal, String... args) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Streams streams = new Streams(in, out, err, stream -> terminal && stream == Streams.OUT);
    int status = Commands.run(args, streams);
    String printed = out instanceof ByteArrayOutputStream bytes ? bytes.toString(UTF_8) : "";
    return new Run(status, printed, err.toString(UTF_8).replace(System.lineSeparator(), "\n"));
  }
}
