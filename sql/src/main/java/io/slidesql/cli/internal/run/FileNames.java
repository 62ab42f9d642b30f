package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.error.Failure;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The names of files, as users type them. */
public final class FileNames {
  public static final String STANDARD_INPUT = "-";

  private FileNames() {}

  /** Expands {@code ~/}, as no shell does that in a dot command or after an equals sign. */
  public static Path path(String name) {
    try {
      if (name.startsWith("~/")) {
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return Path.of(home, name.substring(2));
      }
      return Path.of(name);
    } catch (InvalidPathException e) {
      boolean ascii = name.chars().allMatch(c -> c < 0x80);
      throw new Failure(
          "%s cannot name a file: %s.%s"
              .formatted(name, e.getReason(), ascii ? "" : " Is the locale a UTF-8 one?"),
          e);
    }
  }
}
