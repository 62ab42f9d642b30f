package io.slidesql.cli.internal.shell;

import io.slidesql.cli.internal.run.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Locale;
import org.jline.reader.impl.history.DefaultHistory;

/** A history that leaves out passwords, in a file that only its owner can read. */
final class PrivateHistory extends DefaultHistory {
  static Path file() {
    String given = System.getenv("SLIDESQL_HISTORY");
    return FileNames.path(given == null || given.isEmpty() ? "~/.slidesql_history" : given);
  }

  static void create(Path file) throws IOException {
    if (Files.notExists(file)) {
      Files.createFile(file);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
    }
  }

  @Override
  public void add(Instant time, String text) {
    if (!text.toLowerCase(Locale.ROOT).contains("password")) {
      super.add(time, text);
    }
  }
}
