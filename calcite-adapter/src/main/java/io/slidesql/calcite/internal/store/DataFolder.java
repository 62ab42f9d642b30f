package io.slidesql.calcite.internal.store;

import io.slidesql.calcite.internal.source.QueryException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A folder that one process at a time may use. Checkpoint N is continued by log segment N. */
public final class DataFolder implements Closeable {
  private static final int VERSION = 1;
  private static final String FORMAT = "format";
  private static final String DRAFT = "format.new";
  private static final String STATE = "state.mv";
  private static final String TITLE = "SlideSQL data folder, format ";

  // Closing any channel to a file frees the process's lock on it, so a second must not be opened.
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  /** Takes what the folder holds: first each object of the checkpoint, then each later record. */
  public interface Reader {
    void restore(long id, List<byte[]> parts) throws IOException;

    void redo(byte[] record) throws IOException;
  }

  private final Path path;
  private final Checkpoints checkpoints;
  private @Nullable FileChannel lock;
  private @Nullable Log log;

  private DataFolder(Path path) {
    this.path = path;
    this.checkpoints = new Checkpoints(path.resolve(STATE));
  }

  /** Takes a folder for this process, making it if there is none. */
  public static DataFolder lock(Path given) {
    try {
      Path path = made(given);
      if (!OPEN.add(path)) {
        throw inUse(given, "this");
      }
      DataFolder folder = new DataFolder(path);
      try {
        folder.lock =
            FileChannel.open(
                path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (folder.lock.tryLock() == null) {
          throw inUse(given, "another");
        }
        return folder;
      } catch (IOException | RuntimeException e) {
        folder.close();
        throw e;
      }
    } catch (IOException e) {
      throw unusable(given, e);
    }
  }

  private static Path made(Path path) throws IOException {
    if (!Files.exists(path)) {
      Files.createDirectories(path);
      if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
      }
      Disk.syncFolder(path.resolve(".."));
    } else if (!Files.isDirectory(path)) {
      throw new IOException("it is not a folder");
    }
    return path.toRealPath();
  }

  /** Reads everything, and only if all is well opens the log for more. */
  public Log recover(Reader reader) {
    try {
      if (!Files.exists(path.resolve(FORMAT))) {
        initialise();
      }
      checkFormat();
      log = replay(checkpoints.read(reader), reader);
      return log;
    } catch (Damage e) {
      throw new QueryException(
          ("the data folder %s is damaged: %s. Nothing in it was changed; restore it from a"
                  + " backup, or start with another folder")
              .formatted(path, e.getMessage()),
          e);
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** The draft of the format file marks a folder whose making was cut off. */
  private void initialise() throws IOException {
    Path state = path.resolve(STATE);
    if (!Files.exists(path.resolve(DRAFT))
        && (Files.exists(state) || !Segment.list(path).isEmpty())) {
      throw new Damage("the file named " + FORMAT + " is missing");
    }
    Disk.write(path.resolve(DRAFT), (TITLE + VERSION + "\n").getBytes(StandardCharsets.US_ASCII));
    Disk.syncFolder(path);
    Files.deleteIfExists(state);
    checkpoints.write(1, Map.of());
    checkpoints.close();
    Segment.create(path, 1);
    Disk.rename(path.resolve(DRAFT), path.resolve(FORMAT));
  }

  private void checkFormat() throws IOException {
    String text = Files.readString(path.resolve(FORMAT), StandardCharsets.ISO_8859_1).strip();
    if (!text.matches(TITLE + "[1-9]\\d{0,8}")) {
      throw new Damage("the file named " + FORMAT + " does not name a format");
    }
    int version = Integer.parseInt(text.substring(TITLE.length()));
    if (version > VERSION) {
      throw new IOException(
          "it has format %d, from a later release; this one reads format %d"
              .formatted(version, VERSION));
    }
  }

  private Log replay(long first, Reader reader) throws IOException {
    long last = Segment.list(path).stream().reduce(first, Math::max);
    long end = 0;
    long bytes = 0;
    for (long number = first; number <= last; number++) {
      Path segment = Segment.path(path, number);
      if (!Files.exists(segment)) {
        throw new Damage("%s needs %s, which is missing".formatted(STATE, segment.getFileName()));
      }
      Segment.End found = Segment.read(path, number, reader);
      end = found.offset();
      if (number < last && found.torn()) {
        throw new Damage(segment.getFileName() + " is cut short");
      }
      bytes += end - Segment.HEADER_BYTES;
    }
    return new Log(path, new SegmentWriter(path, last, end), bytes);
  }

  /**
   * Saves the state as of the start of a segment, and deletes the log before it.
   *
   * @param changes for every object that exists, its parts that changed since the last success
   */
  public void checkpoint(long segment, Map<Long, Map<Integer, byte[]>> changes) throws IOException {
    checkpoints.write(segment, changes);
    for (long number : Segment.list(path)) {
      if (number < segment) {
        Files.delete(Segment.path(path, number));
      }
    }
  }

  @Override
  public void close() throws IOException {
    FileChannel held = lock;
    Log written = log;
    try (held;
        written) {
      checkpoints.close();
    } finally {
      OPEN.remove(path);
    }
  }

  private static QueryException inUse(Path path, String whose) {
    return new QueryException(
        "the data folder %s is already in use by %s process".formatted(path, whose));
  }

  private static QueryException unusable(Path path, IOException e) {
    return new QueryException(
        "cannot use the data folder %s: %s".formatted(path, QueryException.reason(e)), e);
  }
}
