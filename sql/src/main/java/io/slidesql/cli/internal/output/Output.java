package io.slidesql.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;

/** Where results go. It writes whole lines only, so a failed query leaves no half of one. */
public final class Output {
  private static final int DRAIN_BYTES = 1 << 16;

  /** A write failed. */
  public static final class WriteFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean readerLeft;

    WriteFailure(String name, IOException cause) {
      super("Cannot write to " + name + ": " + cause.getMessage() + ".", cause);
      readerLeft = String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }

    /** Returns whether a pipe's reader has had enough, as {@code head} does, which is no error. */
    public boolean readerLeft() {
      return readerLeft;
    }
  }

  private final String name;
  private final OutputStream out;
  private final boolean terminal;
  private final Console console;
  private final TextBuffer buffer = new TextBuffer();
  private int wholeLines;

  public Output(String name, OutputStream out, boolean terminal, Console console) {
    this.name = name;
    this.out = out;
    this.terminal = terminal;
    this.console = console;
  }

  public boolean isTerminal() {
    return terminal;
  }

  /** Returns the buffer to which a line is appended, before {@link #endLine}. */
  TextBuffer buffer() {
    return buffer;
  }

  void endLine() {
    wholeLines = buffer.append('\n').size();
    if (wholeLines >= DRAIN_BYTES) {
      flush();
    }
  }

  /** Writes lines that may quote data. */
  public void println(String text) {
    for (String line : text.split("\n", -1)) {
      buffer.append(Escapes.visible(line));
      endLine();
    }
  }

  public void flush() {
    int count = wholeLines;
    wholeLines = 0;
    if (terminal && count > 0) {
      console.clearProgress();
    }
    try {
      buffer.drainTo(out, count);
    } catch (IOException e) {
      throw new WriteFailure(name, e);
    }
  }

  /** Flushes, and closes the stream. */
  public void close() {
    try (out) {
      flush();
    } catch (IOException e) {
      throw new WriteFailure(name, e);
    }
  }
}
