package io.slidesql.internal.sites;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one window over the summaries that sites send, after Gayen and Vinodchandran, "New
 * Algorithms for Distributed Sliding Windows" (SWAT 2018). A summary is a sketch, of any family, of
 * all the rows that one site saw in one block.
 *
 * <p>As in the paper, the stream is cut into static blocks, and a backward pass starts an instance
 * at each index. Unlike there, nothing is sent back to the sites, so the window moves only when a
 * block ends. It then starts on a block's edge too: the edges are the only indices needed, no row
 * is in doubt, and the backward pass runs here, over summaries, once for each window's length.
 *
 * <p>Whatever cannot be taken raises {@link IllegalArgumentException}.
 */
public final class Coordinator {
  private static final byte VERSION = 1;
  private static final byte[] NO_ROWS = {};

  private final long window;

  /** Each holds the rows from its start up to the first of {@link #recent}; oldest first. */
  private final Deque<Index> suffixes = new ArrayDeque<>();

  /** The blocks since the last backward pass, each with its own rows; oldest first. */
  private final Deque<Index> recent = new ArrayDeque<>();

  private byte[] allRecent = NO_ROWS;
  private @Nullable Block newest;
  private final List<byte[]> newestSummaries = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Index(long start, byte[] sketch) {}

  /** Starts with no rows; {@code window} is in the unit of the blocks' positions. */
  public Coordinator(long window) {
    if (window < 1) {
      throw new IllegalArgumentException("the window must be longer than 0");
    }
    this.window = window;
  }

  public long window() {
    return window;
  }

  /**
   * Takes one site's summary of a block, or null if it has no values. Blocks come in order. A site
   * may send any number of summaries for a block, or none, so none is ever waited for.
   */
  public void add(Block block, byte @Nullable [] summary) {
    if (!block.equals(newest)) {
      checkFollows(block);
      if (newest != null && !newestSummaries.isEmpty()) {
        byte[] sketch = newestSketch();
        allRecent = union(List.of(allRecent, sketch));
        recent.addLast(new Index(newest.start(), sketch));
        newestSummaries.clear();
      }
      newest = block;
      expire(Math.max(block.end(), Long.MIN_VALUE + window) - window);
    }
    if (summary != null) {
      if (summary.length == 0) {
        throw new IllegalArgumentException("the bytes are not a SlideSQL sketch");
      }
      // In a fixed order, so that no answer depends on which site was the quickest.
      newestSummaries.add(summary);
      newestSummaries.sort(Arrays::compare);
    }
  }

  /**
   * Returns a sketch of the window that ends with the newest block, or null if it has no values.
   */
  public byte @Nullable [] sketch() {
    byte[] older = suffixes.isEmpty() ? NO_ROWS : suffixes.getFirst().sketch();
    byte[] all = union(List.of(older, allRecent, newestSketch()));
    return all.length == 0 ? null : all;
  }

  private byte[] newestSketch() {
    return union(newestSummaries);
  }

  private static byte[] union(List<byte[]> sketches) {
    return Union.of(sketches).toBytes();
  }

  private void checkFollows(Block block) {
    if (window % block.length() != 0) {
      throw new IllegalArgumentException(
          "the window must be a whole number of blocks, but is %s blocks long"
              .formatted((double) window / (double) block.length()));
    }
    if (newest == null) {
      return;
    }
    if (block.length() != newest.length() || (block.end() - newest.end()) % block.length() != 0) {
      throw new IllegalArgumentException(
          "blocks must have one length and must not overlap; make them with TUMBLE");
    }
    if (block.start() < newest.start()) {
      throw new IllegalArgumentException(
          "a block follows a later one; feed them in order, with"
              + " OVER (ORDER BY window_time RANGE UNBOUNDED PRECEDING)");
    }
  }

  private void expire(long start) {
    while (!suffixes.isEmpty() && suffixes.getFirst().start() < start) {
      suffixes.removeFirst();
    }
    if (!recent.isEmpty() && recent.getFirst().start() < start) {
      passBackward(start);
    }
  }

  private void passBackward(long start) {
    byte[] suffix = NO_ROWS;
    while (!recent.isEmpty() && recent.getLast().start() >= start) {
      Index block = recent.removeLast();
      suffix = union(List.of(suffix, block.sketch()));
      suffixes.addFirst(new Index(block.start(), suffix));
    }
    recent.clear();
    allRecent = NO_ROWS;
  }

  /**
   * Returns the state, from which {@link #fromBytes} goes on to the very same answers. Numbers are
   * big-endian, and a list is a 32-bit count and then, for each sketch, its start (64 bits), its
   * length (32 bits) and its bytes.
   *
   * <pre>
   * version (8 bits) | window | newest block's start, end (both 0 if none)
   *   | list of suffixes | list of recent blocks | list of one, their union | list of summaries
   * </pre>
   */
  public byte[] toBytes() {
    List<Collection<Index>> lists =
        List.of(
            suffixes,
            recent,
            List.of(new Index(0, allRecent)),
            newestSummaries.stream().map(summary -> new Index(0, summary)).toList());
    long size = 1 + 3L * Long.BYTES + (long) lists.size() * Integer.BYTES;
    for (Collection<Index> list : lists) {
      size += list.stream().mapToLong(i -> Long.BYTES + Integer.BYTES + i.sketch().length).sum();
    }
    if (size > Integer.MAX_VALUE - Long.BYTES) {
      throw new IllegalArgumentException("the window's summaries pass 2 GB; use longer blocks");
    }
    ByteBuffer out = ByteBuffer.allocate((int) size).put(VERSION).putLong(window);
    out.putLong(newest == null ? 0 : newest.start()).putLong(newest == null ? 0 : newest.end());
    for (Collection<Index> list : lists) {
      out.putInt(list.size());
      list.forEach(i -> out.putLong(i.start()).putInt(i.sketch().length).put(i.sketch()));
    }
    return out.array();
  }

  /** Reads what {@link #toBytes()} wrote. */
  public static Coordinator fromBytes(byte[] bytes) {
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      if (in.get() != VERSION) {
        throw new IllegalArgumentException("the saved state is damaged, or from a newer release");
      }
      Coordinator coordinator = new Coordinator(in.getLong());
      long start = in.getLong();
      long end = in.getLong();
      coordinator.newest = start == end ? null : new Block(start, end);
      coordinator.suffixes.addAll(readList(in));
      coordinator.recent.addAll(readList(in));
      readList(in).forEach(union -> coordinator.allRecent = union.sketch());
      readList(in).forEach(summary -> coordinator.newestSummaries.add(summary.sketch()));
      return coordinator;
    } catch (BufferUnderflowException e) {
      throw new IllegalArgumentException("the saved state is cut short", e);
    }
  }

  private static List<Index> readList(ByteBuffer in) {
    List<Index> list = new ArrayList<>();
    for (int remaining = in.getInt(); remaining > 0; remaining--) {
      long start = in.getLong();
      int length = in.getInt();
      if (length < 0 || length > in.remaining()) {
        throw new BufferUnderflowException();
      }
      byte[] sketch = new byte[length];
      in.get(sketch);
      list.add(new Index(start, sketch));
    }
    return list;
  }
}
