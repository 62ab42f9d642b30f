package io.slidesql.calcite.internal.source;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Reads a program's rows on a thread of their own. The program may block for as long as it likes:
 * rows at hand are passed on at once, and the query can still be cancelled.
 */
public final class RowPump implements BatchCursor {
  private static final Object END = new Object();
  private static final int POLL_MILLIS = 50;

  // Holds rows, then END or the failure.
  private final BlockingQueue<Object> queue = new ArrayBlockingQueue<>(Batch.ROWS);
  private final String name;
  private final List<SqlTypeName> types;
  private final int[] wanted;
  private final QueryContext context;
  private final Thread reader;
  private volatile boolean closed;
  private @Nullable Object last;

  /** Starts reading rows whose values are in Calcite's internal form. */
  public RowPump(
      String name,
      Supplier<Enumerator<@Nullable Object[]>> rows,
      List<SqlTypeName> types,
      BitSet wanted,
      QueryContext context) {
    this.name = name;
    this.types = types;
    this.wanted = wanted.stream().toArray();
    this.context = context;
    this.reader = new Thread(() -> pump(rows), "slidesql-source-" + name);
    reader.setDaemon(true);
    reader.start();
  }

  private void pump(Supplier<Enumerator<@Nullable Object[]>> source) {
    try {
      Object ending = END;
      try (Enumerator<@Nullable Object[]> rows = source.get()) {
        while (!closed && rows.moveNext()) {
          queue.put(rows.current().clone());
        }
      } catch (RuntimeException | Error failure) {
        ending = failure;
      }
      if (!closed) {
        queue.put(ending);
      }
    } catch (InterruptedException closedMeanwhile) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public @Nullable Batch next() {
    if (last instanceof Throwable failure) {
      throw new QueryException("reading " + name + " failed: " + failure, failure);
    }
    if (last != null) {
      return null;
    }
    List<Object> rows = new ArrayList<>();
    rows.add(await());
    queue.drainTo(rows);
    if (!(rows.get(rows.size() - 1) instanceof Object[])) {
      last = rows.remove(rows.size() - 1);
    }
    List<Column> columns = new ArrayList<>();
    for (int field : wanted) {
      Column column = Column.of(types.get(field), rows.size());
      for (int row = 0; row < rows.size(); row++) {
        column.set(row, ((Object[]) rows.get(row))[field]);
      }
      columns.add(column);
    }
    return new Batch(columns, rows.size());
  }

  private Object await() {
    Object next = queue.poll();
    if (next == null) {
      context.idle();
    }
    try {
      while (next == null) {
        context.checkCancelled();
        next = queue.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
      return next;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new QueryException("interrupted while waiting for " + name, e);
    }
  }

  @Override
  public void close() {
    closed = true;
    reader.interrupt();
    queue.clear();
  }
}
