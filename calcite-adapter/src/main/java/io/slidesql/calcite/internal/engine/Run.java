package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.Execution;
import io.slidesql.calcite.internal.source.QueryException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** One run of a query: its parameters, its warnings and whatever it has open. */
public final class Run implements Execution {
  private final Session session;
  private final Map<String, @Nullable Object> variables = new HashMap<>();
  private final AtomicBoolean cancelled;
  private final Duration timeout;
  private final long started = System.nanoTime();
  private final Map<Object, String> warnings = new LinkedHashMap<>();
  private final Set<BatchCursor> open = new LinkedHashSet<>();
  private volatile boolean closed;

  public Run(Session session, List<@Nullable Object> parameters, Cancellation cancellation) {
    this.session = session;
    this.cancelled = cancellation.flag();
    this.timeout = cancellation.timeout();
    for (int i = 0; i < parameters.size(); i++) {
      variables.put("?" + i, parameters.get(i));
    }
    // Times have no zone and are read as UTC, so no answer depends on the machine's settings.
    long now = System.currentTimeMillis();
    List.of(
            Variable.UTC_TIMESTAMP,
            Variable.CURRENT_TIMESTAMP,
            Variable.LOCAL_TIMESTAMP,
            Variable.SYS_TIMESTAMP)
        .forEach(clock -> variables.put(clock.camelName, now));
    variables.put(Variable.TIME_ZONE.camelName, TimeZone.getTimeZone("UTC"));
    variables.put(Variable.LOCALE.camelName, Locale.ROOT);
    variables.put(Variable.TIME_FRAME_SET.camelName, TimeFrames.CORE);
    variables.put(Variable.USER.camelName, "");
    variables.put(Variable.SYSTEM_USER.camelName, "");
    variables.put(Variable.CANCEL_FLAG.camelName, cancelled);
  }

  /** Returns the latest wording of each warning so far. */
  public List<String> warnings() {
    synchronized (warnings) {
      return List.copyOf(warnings.values());
    }
  }

  /** Returns the plan's rows. The cursor may be closed from any thread, even while it waits. */
  BatchCursor start(BatchRel plan) {
    BatchCursor rows;
    try {
      rows = plan.open(this);
    } catch (RuntimeException | StackOverflowError | ExceptionInInitializerError e) {
      closeAll();
      throw Failures.explain(e);
    }
    return new BatchCursor() {
      @Override
      public synchronized @Nullable Batch next() {
        try {
          Batch batch = closed ? null : rows.next();
          if (batch == null) {
            closeAll();
          }
          return batch;
        } catch (RuntimeException | StackOverflowError | ExceptionInInitializerError e) {
          closeAll();
          throw Failures.explain(e);
        }
      }

      @Override
      public void close() {
        closed = true;
        synchronized (this) {
          closeAll();
        }
      }
    };
  }

  private void closeAll() {
    closed = true;
    while (!open.isEmpty()) {
      open.iterator().next().close();
    }
  }

  @Override
  public BatchCursor own(BatchCursor cursor) {
    BatchCursor owned =
        new BatchCursor() {
          @Override
          public @Nullable Batch next() {
            checkCancelled();
            return cursor.next();
          }

          @Override
          public void close() {
            if (open.remove(this)) {
              cursor.close();
            }
          }
        };
    open.add(owned);
    return owned;
  }

  @Override
  public void define(Map<String, Object> more) {
    variables.putAll(more);
  }

  @Override
  public void checkCancelled() {
    if (closed || cancelled.get()) {
      throw new QueryException("the statement was cancelled", new CancellationException());
    }
    if (!timeout.isZero() && System.nanoTime() - started > timeout.toNanos()) {
      throw new QueryException(
          "the statement ran past its timeout of %d s".formatted(timeout.toSeconds()),
          new TimeoutException());
    }
  }

  @Override
  public void warn(Object topic, String message) {
    boolean first;
    synchronized (warnings) {
      first = warnings.put(topic, message) == null;
    }
    if (first) {
      session.listener().warning(message);
    }
  }

  @Override
  public void idle() {
    session.listener().idle();
  }

  @Override
  public void progress(long done, long total) {
    session.listener().progress(done, total);
  }

  @Override
  public SchemaPlus getRootSchema() {
    return session.database().root().plus();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return SqlTypes.newFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return session.calciteConnection();
  }

  @Override
  public @Nullable Object get(String name) {
    return variables.get(name);
  }
}
