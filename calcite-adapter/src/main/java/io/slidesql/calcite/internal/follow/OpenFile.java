package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.policy.Reach;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Objects;

/**
 * A file that stays readable when it is renamed or deleted.
 *
 * @param changed when it had last been written to as it was opened
 */
record OpenFile(Path path, String identity, FileTime changed, FileChannel channel)
    implements Closeable {
  static OpenFile open(Path path, Reach reach) throws IOException {
    while (true) {
      Path real = reach.file(path);
      BasicFileAttributes before = attributes(real);
      if (!before.isRegularFile()) {
        throw new IOException("only a regular file can be followed");
      }
      FileChannel channel = FileChannel.open(real);
      if (identity(before).equals(identityOf(real))) {
        return new OpenFile(path, identity(before), before.lastModifiedTime(), channel);
      }
      channel.close();
    }
  }

  /** Returns the identity of the file that has a name now, or blank if none has. */
  static String identityOf(Path path) {
    try {
      return identity(attributes(path));
    } catch (IOException gone) {
      return "";
    }
  }

  private static BasicFileAttributes attributes(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class);
  }

  private static String identity(BasicFileAttributes file) {
    return Objects.requireNonNullElse(file.fileKey(), file.creationTime()).toString();
  }

  /** Returns up to {@code most} bytes from an offset. */
  byte[] read(long offset, int most) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate((int) Math.max(0, Math.min(most, channel.size() - offset)));
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, offset + bytes.position()) < 0) {
        return Arrays.copyOf(bytes.array(), bytes.position());
      }
    }
    return bytes.array();
  }

  boolean holds(Place place) throws IOException {
    return place.matches(read(place.offset() - place.lookBack(), place.lookBack()));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
