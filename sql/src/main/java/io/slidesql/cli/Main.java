package io.slidesql.cli;

import io.slidesql.cli.internal.Commands;
import io.slidesql.cli.internal.output.Streams;
import java.util.Locale;

/** The {@code slidesql} command. */
public final class Main {
  private Main() {}

  /** Exits with 0 on success, 1 if a statement failed, and 2 on wrong usage. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    System.exit(Commands.run(args, Streams.ofProcess()));
  }
}
