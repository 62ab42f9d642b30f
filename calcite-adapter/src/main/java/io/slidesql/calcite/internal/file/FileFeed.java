package io.slidesql.calcite.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A regular file. */
final class FileFeed implements Feed {
  private final FileChannel channel;
  private final InputStream text;
  private final long size;
  private volatile long position;

  FileFeed(Path path, @Nullable Charset encoding) throws IOException {
    channel = FileChannel.open(path);
    try {
      size = channel.size();
      text = Utf8Input.of(Channels.newInputStream(channel), encoding);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = text.readNBytes(into, offset, length);
    position = channel.position();
    return count == 0 ? -1 : count;
  }

  @Override
  public boolean ready(long millis) {
    return true;
  }

  /** Returns how many of the file's own bytes have been read. */
  long position() {
    return position;
  }

  long size() {
    return size;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
