package io.slidesql.calcite.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A session as tests use it. Rows are lists of values in the engine's own form. */
public final class Client implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  public final Database database;
  public final Session session;
  public List<String> warnings = List.of();

  public Client(Database database) {
    this(new Session(database));
  }

  public Client(Session session) {
    this.database = session.database();
    this.session = session;
  }

  public static Client inMemory() {
    return new Client(new Database());
  }

  public static Client on(Path folder) {
    return on(folder, Policy.DEFAULT.withCheckpointEvery(Duration.ofDays(1)));
  }

  public static Client on(Path folder, Policy policy) {
    return new Client(Database.open(folder, policy, Map.of()));
  }

  public static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  /** Runs statements, and returns the last one's count. */
  public long run(String... statements) {
    long count = 0;
    for (String sql : statements) {
      count = batch(sql, List.of(List.of()))[0];
    }
    return count;
  }

  public long[] batch(String sql, List<List<Object>> parameterSets) {
    return ((Prepared.Command) session.prepare(sql))
        .action()
        .execute(parameterSets, Cancellation.unset());
  }

  public void refuses(String sql, String... words) {
    assertThatThrownBy(
            () -> {
              if (session.prepare(sql) instanceof Prepared.Command) {
                run(sql);
              } else {
                rows(sql);
              }
            })
        .isInstanceOf(QueryException.class)
        .hasMessageContainingAll(words);
  }

  public List<List<Object>> rows(String sql) {
    try (Results results = open(sql)) {
      List<List<Object>> rows = results.take(Integer.MAX_VALUE);
      warnings = results.warnings();
      return rows;
    }
  }

  public List<Object> one(String sql) {
    List<List<Object>> rows = rows(sql);
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  public Object value(String sql) {
    return one(sql).get(0);
  }

  /**
   * Asks until a query gives some rows, as a view of a file or a topic is fed by its own thread.
   */
  public void await(String sql, List<?>... expected) {
    Prepared query = session.prepare(sql);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    List<List<Object>> rows;
    do {
      LockSupport.parkNanos(5_000_000);
      try (Results results = new Results(query)) {
        rows = results.take(Integer.MAX_VALUE);
      }
    } while (!rows.equals(List.of(expected)) && System.nanoTime() < deadline);
    assertThat(rows).as(() -> "" + rows("SELECT * FROM sys.views")).isEqualTo(List.of(expected));
  }

  public Results open(String sql) {
    return new Results(session.prepare(sql));
  }

  /** Copies a data folder that is in use, which gives what a kill would leave. */
  public static Path crash(Path folder, Path copy) throws IOException {
    Files.createDirectories(copy);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(file -> !file.endsWith("lock")).toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return copy;
  }

  @Override
  public void close() {
    database.close();
  }

  /** An open query. */
  public final class Results implements AutoCloseable {
    private final Run run =
        new Run(session, List.of(), new Cancellation(new AtomicBoolean(), PATIENCE));
    private final BatchCursor cursor;
    private final Queue<List<Object>> waiting = new ArrayDeque<>();

    Results(Prepared query) {
      cursor = ((Prepared.Query) query).open(run);
    }

    public List<List<Object>> take(int count) {
      while (waiting.size() < count) {
        Batch batch = cursor.next();
        if (batch == null) {
          break;
        }
        IntStream.range(0, batch.size()).forEach(i -> waiting.add(Arrays.asList(batch.row(i))));
      }
      return Stream.generate(waiting::remove).limit(Math.min(count, waiting.size())).toList();
    }

    public List<String> warnings() {
      return run.warnings();
    }

    @Override
    public void close() {
      cursor.close();
    }
  }
}
