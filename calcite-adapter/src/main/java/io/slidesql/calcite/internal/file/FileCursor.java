package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.record.Decoded;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One pass over a file or a pipe. The rows before a bad one are given before its error. */
final class FileCursor implements BatchCursor {
  /** A busy pipe is often empty for an instant; output is flushed no more often than this. */
  private static final long IDLE_MILLIS = 10;

  private final String origin;
  private final Feed feed;
  private final ChunkPipeline<Decoded> chunks;
  private final QueryContext context;
  private final Notices notices = new Notices();

  private Iterator<Batch> batches = Collections.emptyIterator();
  private @Nullable String failure;
  private long lastIdle = System.nanoTime();

  FileCursor(String origin, Feed feed, ChunkPipeline<Decoded> chunks, QueryContext context) {
    this.origin = origin;
    this.feed = feed;
    this.chunks = chunks;
    this.context = context;
  }

  @Override
  public @Nullable Batch next() {
    while (!batches.hasNext()) {
      if (failure != null) {
        throw new QueryException(failure);
      }
      context.checkCancelled();
      if (feed instanceof FileFeed file) {
        context.progress(file.position(), file.size());
      } else {
        awaitPipe();
      }
      Decoded decoded = chunks.next();
      if (decoded == null) {
        return null;
      }
      batches = decoded.batches().iterator();
      failure = decoded.failure();
      if (!decoded.notices().isEmpty()) {
        notices.takeFrom(decoded.notices());
        notices.report((kind, text) -> context.warn(List.of(origin, kind), origin + ": " + text));
      }
    }
    return batches.next();
  }

  private void awaitPipe() {
    long sinceIdle = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastIdle);
    if (!chunks.ready(Math.max(0, IDLE_MILLIS - sinceIdle))) {
      context.idle();
      lastIdle = System.nanoTime();
      while (!chunks.ready(50)) {
        context.checkCancelled();
      }
    }
  }

  @Override
  public void close() {
    chunks.close();
  }
}
