package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.store.Bytes;
import io.slidesql.calcite.internal.time.Arrivals;
import io.slidesql.calcite.internal.time.StreamClock;
import java.io.DataInput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A stream that INSERT feeds. It keeps no rows: it hands them to its views and subscribers. */
public final class InsertedStream implements Insertable {
  /** What takes every row before the INSERT returns. */
  public interface Sink {
    /** Throws {@link QueryException} if it must not be given more. */
    void checkRoom();

    void add(List<Batch> rows);
  }

  private final long id;
  private final String name;
  private final List<Field> fields;
  private final Disorder disorder;
  private final Journal journal;
  private final long backlogBytes;
  private final @Nullable Arrivals arrivals;
  private final List<Sink> views = new CopyOnWriteArrayList<>();
  private final List<Subscription> subscribers = new CopyOnWriteArrayList<>();
  private long rowCount;
  private volatile String error = "";
  private @Nullable String ending;

  public InsertedStream(
      long id,
      String name,
      List<Field> fields,
      Disorder disorder,
      Journal journal,
      long backlogBytes) {
    this.id = id;
    this.name = name;
    this.fields = fields;
    this.disorder = disorder;
    this.journal = journal;
    this.backlogBytes = backlogBytes;
    StreamClock clock = StreamTime.clock(name, fields, disorder);
    this.arrivals = clock == null ? null : new Arrivals(clock);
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

  public void attach(Sink view) {
    views.add(view);
  }

  public void detach(Sink view) {
    views.remove(view);
  }

  /** Subscribes to the rows of every INSERT from now on. */
  @Override
  public synchronized BatchCursor open(BitSet wanted, QueryContext context) {
    checkNotEnded();
    Subscription subscription = new Subscription(context, subscribers::remove);
    subscribers.add(subscription);
    return subscription.map(batch -> Rows.only(batch, wanted));
  }

  @Override
  public void insert(List<Batch> rows) {
    try {
      journal.commit(
          id,
          this,
          new Journal.Change(() -> admit(rows), out -> Rows.write(out, rows), () -> add(rows)));
    } catch (QueryException e) {
      error = String.valueOf(e.getMessage());
      throw e;
    }
  }

  private void admit(List<Batch> rows) {
    checkNotEnded();
    if (arrivals != null) {
      arrivals.refuseUntimely(rows);
    }
    views.forEach(Sink::checkRoom);
  }

  private synchronized void add(List<Batch> rows) {
    rowCount += Rows.count(rows);
    if (arrivals != null) {
      rows.forEach(arrivals::countLate);
    }
    views.forEach(view -> view.add(rows));
    long bytes = subscribers.isEmpty() ? 0 : Rows.sizeInBytes(rows);
    for (Subscription subscriber : subscribers) {
      if (!subscriber.offer(rows, bytes, backlogBytes)) {
        error =
            "a subscriber to %s was too slow: it fell %s behind and was cut off"
                .formatted(name, Rows.describeBytes(backlogBytes));
        subscriber.cutOff(error);
      }
    }
  }

  @Override
  public synchronized void end(String reason) {
    ending = reason;
    subscribers.forEach(subscriber -> subscriber.end("the stream " + name + " " + reason));
  }

  private void checkNotEnded() {
    if (ending != null) {
      throw new QueryException("the stream " + name + " " + ending);
    }
  }

  public synchronized Status status() {
    return Status.ofRows(rowCount, arrivals == null ? 0 : arrivals.lateRows(), 0, error);
  }

  public int subscribers() {
    return subscribers.size();
  }

  @Override
  public synchronized void saveChanges(BiConsumer<Integer, byte[]> parts) {
    parts.accept(
        0,
        Bytes.of(
            out -> {
              out.writeLong(rowCount);
              if (arrivals != null) {
                arrivals.save(out);
              }
            }));
  }

  @Override
  public synchronized void restore(List<byte[]> parts) throws IOException {
    DataInput in = Bytes.reader(parts.get(0));
    rowCount = in.readLong();
    if (arrivals != null) {
      arrivals.restore(in);
    }
  }

  @Override
  public void redo(DataInput change) throws IOException {
    add(Rows.read(change, fields));
  }
}
