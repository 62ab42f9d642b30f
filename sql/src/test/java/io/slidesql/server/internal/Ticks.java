package io.slidesql.server.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.Source;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.sql.type.SqlTypeName;

/** A stream that a test feeds, and that tells when a query opens and closes it. */
final class Ticks implements Source {
  final Semaphore opened = new Semaphore(0);
  private final Semaphore closed = new Semaphore(0);
  private final BlockingQueue<Long> values = new LinkedBlockingQueue<>();

  void add(long... more) {
    for (long value : more) {
      values.add(value);
    }
  }

  void awaitClosed() throws InterruptedException {
    assertThat(closed.tryAcquire(30, TimeUnit.SECONDS)).as("the source was closed").isTrue();
  }

  @Override
  public List<Field> fields() {
    return List.of(new Field("n", SqlTypeName.BIGINT));
  }

  @Override
  public boolean endless() {
    return true;
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    opened.release();
    return new BatchCursor() {
      @Override
      public Batch next() {
        Long value = null;
        while (value == null) {
          context.checkCancelled();
          try {
            value = values.poll(10, TimeUnit.MILLISECONDS);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        }
        LongColumn column = new LongColumn(1);
        column.set(0, value);
        return new Batch(List.of(column), 1);
      }

      @Override
      public void close() {
        closed.release();
      }
    };
  }
}
