package io.slidesql.calcite.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A pipe. A thread of its own does the reading, which can be neither timed nor interrupted. */
final class PipeFeed implements Feed {
  private static final int BLOCK = 1 << 16;

  private final BlockingQueue<ByteBuffer> blocks = new ArrayBlockingQueue<>(16);
  private final Thread pump;
  private volatile @Nullable IOException failure;
  private ByteBuffer current = ByteBuffer.allocate(0);
  private boolean ended;

  PipeFeed(Callable<InputStream> opener, @Nullable Charset encoding) {
    pump = new Thread(() -> pump(opener, encoding), "slidesql-pipe");
    pump.setDaemon(true);
    pump.start();
  }

  private void pump(Callable<InputStream> opener, @Nullable Charset encoding) {
    try {
      try (InputStream raw = opener.call();
          InputStream text = Utf8Input.of(raw, encoding)) {
        byte[] buffer = new byte[BLOCK];
        for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
          blocks.put(ByteBuffer.wrap(Arrays.copyOf(buffer, count)));
        }
      } catch (InterruptedException closed) {
        return;
      } catch (Exception | OutOfMemoryError e) {
        failure = e instanceof IOException io ? io : new IOException(e);
      }
      blocks.put(ByteBuffer.allocate(0));
    } catch (InterruptedException closed) {
      // Nobody is left to read the end mark.
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && ready(count == 0 ? Long.MAX_VALUE : 0) && !ended) {
      int part = Math.min(length - count, current.remaining());
      current.get(into, offset + count, part);
      count += part;
    }
    IOException failed = failure;
    if (count == 0 && failed != null) {
      throw failed;
    }
    return count == 0 ? -1 : count;
  }

  @Override
  public boolean ready(long millis) throws IOException {
    if (ended || current.hasRemaining()) {
      return true;
    }
    try {
      ByteBuffer next = blocks.poll(millis, TimeUnit.MILLISECONDS);
      if (next != null) {
        current = next;
        ended = !next.hasRemaining();
      }
      return next != null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("reading was cancelled");
    }
  }

  @Override
  public void close() {
    pump.interrupt();
  }
}
