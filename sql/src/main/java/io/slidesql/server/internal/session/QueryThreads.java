package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.batch.BatchCursor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/** A thread for each running query, up to a limit. */
final class QueryThreads {
  private final int limit;
  private final Semaphore free;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "slidesql-query");
            thread.setDaemon(true);
            return thread;
          });

  QueryThreads(int limit) {
    this.limit = limit;
    this.free = new Semaphore(limit);
  }

  /** Opens the rows on this thread, so that a subscriber gets all that is inserted from now on. */
  void start(Supplier<BatchCursor> opening, Results results) {
    if (!free.tryAcquire()) {
      throw Limits.exceeded(
          "the server is running %d queries, which is its limit".formatted(limit));
    }
    BatchCursor rows = null;
    try {
      BatchCursor opened = opening.get();
      rows = opened;
      threads.execute(() -> results.readAll(opened, free::release));
    } catch (RuntimeException | Error e) {
      free.release();
      if (rows != null) {
        rows.close();
      }
      throw e;
    }
  }

  /** Takes no more queries. None is interrupted, as that would close files that others share. */
  void shutDown() {
    threads.shutdown();
  }
}
