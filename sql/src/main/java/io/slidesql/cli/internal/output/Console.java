package io.slidesql.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;

/** Standard error: messages, and on a terminal a line of progress. Any thread may call it. */
public final class Console {
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(1000);
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int BAR_WIDTH = 30;

  private final PrintStream err;
  private final boolean terminal;
  private boolean running;
  private boolean showing;
  private long nextDraw;

  public Console(Streams streams) {
    err = new PrintStream(streams.err(), true, UTF_8);
    terminal = streams.isTerminal(Streams.ERR);
  }

  public void error(String message) {
    note("Error: " + message);
  }

  public void warning(String message) {
    note("Warning: " + message);
  }

  /** Prints lines that may quote data. */
  public synchronized void note(String message) {
    clearProgress();
    err.println(message.lines().map(Escapes::visible).collect(joining(System.lineSeparator())));
  }

  /** Says whether a statement is running; progress shows only once one has run for a while. */
  public synchronized void setRunning(boolean running) {
    this.running = running;
    clearProgress();
  }

  public synchronized void progress(String activity, double share) {
    if (terminal && running && System.nanoTime() - nextDraw >= 0) {
      int done = (int) (Math.max(0, Math.min(1, share)) * 100);
      String bar = "#".repeat(done * BAR_WIDTH / 100);
      err.printf("\r[%-" + BAR_WIDTH + "s] %3d%% %s\033[K", bar, done, Escapes.visible(activity));
      showing = true;
      nextDraw = System.nanoTime() + REDRAW_NANOS;
    }
  }

  /** Takes the progress line off the screen for a while, so that other text can go there. */
  synchronized void clearProgress() {
    if (showing) {
      err.print("\r\033[K");
      showing = false;
    }
    nextDraw = System.nanoTime() + QUIET_NANOS;
  }
}
