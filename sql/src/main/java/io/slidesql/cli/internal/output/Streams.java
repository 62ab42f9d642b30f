package io.slidesql.cli.internal.output;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/**
 * The three standard streams.
 *
 * @param terminals tells from a stream's number whether it is a terminal
 */
public record Streams(InputStream in, OutputStream out, OutputStream err, IntPredicate terminals) {
  public static final int IN = 0;
  public static final int OUT = 1;
  public static final int ERR = 2;

  /** Returns this process's streams. Unlike {@code System.out}, they report a failed write. */
  public static Streams ofProcess() {
    return new Streams(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Streams::processHasTerminal);
  }

  public boolean isTerminal(int stream) {
    return terminals.test(stream);
  }

  private static boolean processHasTerminal(int stream) {
    try {
      // Where there is a /proc, this saves unpacking and loading a native library.
      Path link = Path.of("/proc/self/fd/" + stream);
      if (Files.isSymbolicLink(link)) {
        String target = Files.readSymbolicLink(link).toString();
        return target.startsWith("/dev/pts/")
            || target.startsWith("/dev/tty")
            || target.equals("/dev/console");
      }
      List<SystemStream> all = List.of(SystemStream.Input, SystemStream.Output, SystemStream.Error);
      return TerminalProvider.load("jni").isSystemStream(all.get(stream));
    } catch (IOException | LinkageError e) {
      return false;
    }
  }
}
