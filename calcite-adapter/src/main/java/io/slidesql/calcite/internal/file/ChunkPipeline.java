package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works on chunks in parallel and gives the results in order. Each thread reads a chunk into its
 * own buffer and then works on it, while the bytes are still in its core's cache.
 */
final class ChunkPipeline<T> implements AutoCloseable {
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());
  // A permit stands for this much input that has been read but whose result is not yet taken.
  private static final int PERMIT_BYTES = 1 << 19;
  private static final int PERMITS = 4 * THREADS;

  private record Job<T>(CompletableFuture<Optional<T>> result, int permits) {}

  private final String origin;
  private final ChunkReader reader;
  private final Semaphore room = new Semaphore(PERMITS);
  private final BlockingQueue<Job<T>> jobs = new LinkedBlockingQueue<>();
  private final List<Thread> threads = new ArrayList<>();
  private final Object reading = new Object();
  private boolean exhausted;
  private @Nullable Job<T> head;

  /** Starts the work. Each thread takes a function of its own from {@code workers}. */
  ChunkPipeline(String origin, ChunkReader reader, Supplier<Function<Chunk, T>> workers) {
    this.origin = origin;
    this.reader = reader;
    for (int i = 0; i < THREADS; i++) {
      Function<Chunk, T> worker = workers.get();
      byte[] buffer = reader.newBuffer();
      Thread thread = new Thread(() -> work(worker, buffer), "slidesql-reader");
      thread.setDaemon(true);
      threads.add(thread);
    }
    threads.forEach(Thread::start);
  }

  private void work(Function<Chunk, T> worker, byte[] buffer) {
    while (true) {
      CompletableFuture<Optional<T>> result = new CompletableFuture<>();
      try {
        Chunk chunk = claim(buffer, result);
        if (chunk == null) {
          result.complete(Optional.empty());
          return;
        }
        result.complete(Optional.of(worker.apply(chunk)));
      } catch (IOException | InterruptedException | RuntimeException | Error e) {
        result.completeExceptionally(e);
        return;
      }
    }
  }

  /** Reads the next chunk, and queues the place for its result or for the failure to read it. */
  private @Nullable Chunk claim(byte[] buffer, CompletableFuture<Optional<T>> result)
      throws IOException, InterruptedException {
    synchronized (reading) {
      if (exhausted) {
        return null;
      }
      exhausted = true;
      int permits = 0;
      try {
        Chunk chunk = reader.next(buffer);
        if (chunk != null) {
          permits = Math.min(PERMITS, 1 + chunk.length() / PERMIT_BYTES);
          room.acquire(permits);
          exhausted = false;
        }
        return chunk;
      } finally {
        jobs.add(new Job<>(result, permits));
      }
    }
  }

  /** Returns whether more input has arrived, or its end, after waiting a while for that. */
  boolean ready(long millis) {
    try {
      head = head != null ? head : jobs.poll(millis, TimeUnit.MILLISECONDS);
      return head != null;
    } catch (InterruptedException e) {
      throw InputErrors.cancelled(e);
    }
  }

  /** Returns the next result, or null at the end. */
  @Nullable T next() {
    try {
      Job<T> job = head != null ? head : jobs.take();
      Optional<T> result = job.result().get();
      head = result.isPresent() ? null : job;
      room.release(job.permits());
      return result.orElse(null);
    } catch (InterruptedException e) {
      throw InputErrors.cancelled(e);
    } catch (ExecutionException e) {
      throw InputErrors.of(origin, e);
    }
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    try {
      reader.close();
    } catch (IOException e) {
      throw new QueryException("Cannot close " + origin + ": " + e.getMessage(), e);
    }
  }
}
