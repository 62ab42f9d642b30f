package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.output.Format;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What flags set and dot commands change. */
public final class Settings {
  final boolean raw;
  final boolean verbose;
  Format format;
  boolean timer;
  @Nullable Path plot;
  // Thousands of rows on a terminal would only bury the note that says where the picture is.
  boolean printsWhilePlotting;

  public Settings(Format format, boolean raw, boolean verbose) {
    this.format = format;
    this.raw = raw;
    this.verbose = verbose;
  }

  public static boolean isPng(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".png");
  }

  /** Has the next query drawn into a file. */
  public void plotNext(@Nullable Path file) {
    plot = file;
  }
}
