package io.slidesql.calcite.internal.external;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.calcite.internal.file.FileSources;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file under a name that outlasts the process. Its columns are those that it had when it was
 * defined, and it is looked for only when it is read.
 */
public final class FileTable implements Source {
  private final Path path;
  private final FileOptions options;
  private final List<Field> fields;
  private final Reach reach;
  private @Nullable Opened opened;

  private record Opened(List<Object> version, FileSource source) {}

  /** Takes columns that are known already. */
  public FileTable(Path path, FileOptions options, List<Field> fields, Reach reach) {
    this.path = path;
    this.options = options;
    this.fields = fields;
    this.reach = reach;
  }

  /** Reads a file's columns, or checks those that are declared. */
  public static FileTable examine(
      Path path, FileOptions options, @Nullable List<Field> declared, Reach reach) {
    Opened first = open(checked(path, reach), options, declared);
    FileTable table = new FileTable(path, options, first.source().fields(), reach);
    table.opened = first;
    return table;
  }

  private static Path checked(Path path, Reach reach) {
    Path real = reach.file(path);
    if (reach.isLimited() && Files.exists(real) && !Files.isRegularFile(real)) {
      throw new QueryException("cannot read " + path + ": it is not a regular file");
    }
    return real;
  }

  private static Opened open(Path real, FileOptions options, @Nullable List<Field> declared) {
    return new Opened(version(real), FileSources.open(real, options, declared));
  }

  private static List<Object> version(Path real) {
    return Files.isRegularFile(real)
        ? List.of(real, real.toFile().lastModified(), real.toFile().length())
        : List.of(real);
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public boolean endless() {
    return false;
  }

  @Override
  public Disorder disorder() {
    return options.disorder();
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    return current().open(wanted, context);
  }

  private synchronized FileSource current() {
    Path real = checked(path, reach);
    if (opened == null || !opened.version().equals(version(real))) {
      opened = open(real, options, fields);
    }
    return opened.source();
  }
}
