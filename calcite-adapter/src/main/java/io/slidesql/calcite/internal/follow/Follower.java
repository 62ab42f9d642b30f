package io.slidesql.calcite.internal.follow;

import com.google.common.util.concurrent.Uninterruptibles;
import io.slidesql.calcite.internal.source.QueryException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/**
 * Reads a followed stream for a view, on a thread of its own. When it cannot go on, it says why and
 * keeps trying from the same position, so that it passes nothing over.
 */
public final class Follower {
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** Where the rows go. */
  public interface Target {
    /** Returns the position of the last delivery that was taken. */
    byte[] position();

    void deliver(Delivery delivery);
  }

  private final FollowedStream stream;
  private final Target target;
  private final Thread thread;
  private final CountDownLatch settled = new CountDownLatch(1);
  private volatile boolean caughtUp;
  private volatile boolean stopped;
  private volatile String trouble = "";

  public Follower(String name, FollowedStream stream, Target target) {
    this.stream = stream;
    this.target = target;
    this.thread = new Thread(this::run, "slidesql-view-" + name);
    thread.setDaemon(true);
  }

  public void start() {
    thread.start();
  }

  private void run() {
    while (!stopped) {
      try (Tail tail = stream.tail(target.position())) {
        follow(tail);
      } catch (RuntimeException | Error e) {
        trouble = e instanceof QueryException ? String.valueOf(e.getMessage()) : e.toString();
        settled.countDown();
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }

  private void follow(Tail tail) {
    while (!stopped) {
      Delivery delivery = tail.next();
      if (delivery != null) {
        target.deliver(delivery);
      }
      if (tail.isAtEnd() || (delivery != null && !delivery.rows().isEmpty())) {
        trouble = "";
      }
      if (tail.isAtEnd()) {
        caughtUp = true;
        settled.countDown();
      }
    }
  }

  /** Returns why it cannot go on, or blank if it can. */
  public String trouble() {
    return trouble;
  }

  /** Returns whether it has reached the stream's end since it was started. */
  public boolean hasCaughtUp() {
    return caughtUp;
  }

  /** Waits a while for it to catch up or to meet trouble. */
  public void awaitSettled(Duration longest) {
    boolean unused = Uninterruptibles.awaitUninterruptibly(settled, longest);
  }

  /** Ends the thread and waits for that. */
  public void stop() {
    stopped = true;
    thread.interrupt();
    Uninterruptibles.joinUninterruptibly(thread);
    settled.countDown();
  }
}
