package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.live.Status;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A file or a topic as a stream. Each view and each subscriber reads it at its own pace. */
public final class FollowedStream implements Source {
  private final String name;
  private final List<Field> fields;
  private final Disorder disorder;
  private final Tail.Origin origin;
  private final boolean startsAtLatest;
  private final AtomicInteger subscribers = new AtomicInteger();
  private final AtomicLong mostRows = new AtomicLong();
  private final AtomicLong mostSkipped = new AtomicLong();
  private volatile String error = "";
  private volatile @Nullable String ending;

  public FollowedStream(
      String name,
      List<Field> fields,
      Disorder disorder,
      Tail.Origin origin,
      boolean startsAtLatest) {
    this.name = name;
    this.fields = fields;
    this.disorder = disorder;
    this.origin = origin;
    this.startsAtLatest = startsAtLatest;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public boolean endless() {
    return true;
  }

  @Override
  public Disorder disorder() {
    return disorder;
  }

  /** Returns where a new reader starts. */
  public byte[] startingPosition() {
    return origin.position(startsAtLatest);
  }

  Tail tail(byte[] position) {
    return origin.open(position);
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    checkNotEnded();
    return new Subscriber(tail(startingPosition()), context).map(batch -> Rows.only(batch, wanted));
  }

  /** Refuses further use, for a reason that follows the name in a message. */
  public void end(String reason) {
    ending = reason;
  }

  private void checkNotEnded() {
    if (ending != null) {
      throw new QueryException("the stream " + name + " " + ending);
    }
  }

  /** Returns how far the furthest subscriber has come. */
  public Status status() {
    return Status.ofRows(mostRows.get(), 0, mostSkipped.get(), error);
  }

  public int subscribers() {
    return subscribers.get();
  }

  private final class Subscriber implements BatchCursor {
    private final Tail tail;
    private final QueryContext context;
    private Iterator<Batch> batches = Collections.emptyIterator();
    private long rows;
    private long skipped;

    Subscriber(Tail tail, QueryContext context) {
      this.tail = tail;
      this.context = context;
      subscribers.incrementAndGet();
    }

    @Override
    public Batch next() {
      while (!batches.hasNext()) {
        context.checkCancelled();
        checkNotEnded();
        if (tail.isAtEnd()) {
          context.idle();
        }
        try {
          Optional.ofNullable(tail.next()).ifPresent(this::take);
        } catch (QueryException e) {
          error = String.valueOf(e.getMessage());
          throw e;
        }
      }
      return batches.next();
    }

    private void take(Delivery delivery) {
      batches = delivery.rows().iterator();
      rows += Rows.count(delivery.rows());
      skipped += delivery.skipped();
      mostRows.accumulateAndGet(rows, Math::max);
      mostSkipped.accumulateAndGet(skipped, Math::max);
      if (!delivery.notice().isEmpty()) {
        error = delivery.notice();
        boolean more = delivery.skipped() > 0 && skipped > delivery.skipped();
        // Notices about rows can come with each delivery, so each replaces the last. The others are
        // rare and may tell of a loss, which no later one must hide.
        boolean aboutRows = delivery.skipped() > 0 || !delivery.rows().isEmpty();
        context.warn(
            List.of(this, aboutRows ? delivery.skipped() > 0 : delivery.notice()),
            delivery.notice() + (more ? " (" + skipped + " skipped in all)" : ""));
      }
    }

    @Override
    public void close() {
      subscribers.decrementAndGet();
      tail.close();
    }
  }
}
