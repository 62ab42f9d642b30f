package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes sources of CSV and JSON. They read nothing until their columns or rows are asked for. */
public final class FileSources {
  private FileSources() {}

  /**
   * Returns a source for a file or a named pipe.
   *
   * @param declared the columns, or null to infer them
   * @throws QueryException if the file is not there
   */
  public static FileSource open(Path path, FileOptions options, @Nullable List<Field> declared) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      if (file.isDirectory()) {
        throw new IOException("it is a folder");
      }
      FileSource.Opener opener =
          file.isRegularFile()
              ? () -> new FileFeed(path, options.encoding())
              : () -> new PipeFeed(() -> new FileInputStream(path.toFile()), options.encoding());
      return new FileSource(path.toString(), opener, file.isRegularFile(), options, declared);
    } catch (IOException e) {
      throw InputErrors.of(path.toString(), e);
    }
  }

  /** Returns a source that can be read once, and is called {@code origin} in messages. */
  public static FileSource open(
      String origin, InputStream pipe, FileOptions options, @Nullable List<Field> declared) {
    return new FileSource(
        origin, () -> new PipeFeed(() -> pipe, options.encoding()), false, options, declared);
  }
}
