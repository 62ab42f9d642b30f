package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows that one subscriber has yet to read. It gets all of them in order, or an error. */
final class Subscription implements BatchCursor {
  private static final int POLL_MILLIS = 50;

  private record Waiting(Batch batch, long bytes) {}

  private final QueryContext context;
  private final Consumer<Subscription> unsubscribe;
  private final Queue<Waiting> queue = new ArrayDeque<>();
  private long backlog;
  private @Nullable String ending;

  Subscription(QueryContext context, Consumer<Subscription> unsubscribe) {
    this.context = context;
    this.unsubscribe = unsubscribe;
  }

  /** Takes rows unless the backlog is over its limit already; one large INSERT cuts no one off. */
  synchronized boolean offer(List<Batch> rows, long bytes, long limit) {
    if (backlog > limit) {
      return false;
    }
    for (Batch batch : rows) {
      Waiting waiting = new Waiting(batch, bytes / rows.size());
      queue.add(waiting);
      backlog += waiting.bytes();
    }
    notifyAll();
    return true;
  }

  /** Fails the subscriber once it has read what is waiting. */
  synchronized void end(String message) {
    ending = message;
    unsubscribe.accept(this);
    notifyAll();
  }

  synchronized void cutOff(String message) {
    queue.clear();
    end(message);
  }

  @Override
  public Batch next() {
    Batch batch = poll(0);
    if (batch == null) {
      context.idle();
    }
    while (batch == null) {
      context.checkCancelled();
      batch = poll(POLL_MILLIS);
    }
    return batch;
  }

  @SuppressWarnings("WaitNotInLoop") // the caller loops
  private synchronized @Nullable Batch poll(int millis) {
    if (queue.isEmpty() && ending == null && millis > 0) {
      try {
        wait(millis);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new QueryException("the statement was cancelled", e);
      }
    }
    Waiting next = queue.poll();
    if (next != null) {
      backlog -= next.bytes();
      return next.batch();
    }
    if (ending != null) {
      throw new QueryException(ending);
    }
    return null;
  }

  @Override
  public void close() {
    cutOff("the statement was closed");
  }
}
