package io.slidesql.calcite.internal.file;

import java.io.Closeable;
import java.io.IOException;

/** The UTF-8 bytes of a file or a pipe. */
interface Feed extends Closeable {
  /** Reads what is at hand, and waits only if that is nothing. Returns -1 at the end. */
  int read(byte[] into, int offset, int length) throws IOException;

  /** Returns whether {@link #read} would return at once, after waiting a while for that. */
  boolean ready(long millis) throws IOException;
}
