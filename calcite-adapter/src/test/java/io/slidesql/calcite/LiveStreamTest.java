package io.slidesql.calcite;

import static io.slidesql.calcite.TestDatabase.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.calcite.internal.engine.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stream has only the rows that a test has sent, so a query that held one back would hang. */
@Timeout(120)
class LiveStreamTest {
  record Reading(Instant ts, String sensor, double x) {}

  record Sensor(String id, String site, double most) {}

  private final TestDatabase db = new TestDatabase();
  private final BlockingQueue<Reading> queue = new LinkedBlockingQueue<>();
  private final CountDownLatch readerStopped = new CountDownLatch(1);

  @BeforeEach
  void register() throws SQLException {
    SlideSql.registerStream(
        db.connection, "r", Reading.class, () -> Stream.generate(this::nextReading).iterator());
    SlideSql.registerTable(
        db.connection,
        "sensors",
        Sensor.class,
        List.of(new Sensor("a", "north", 2), new Sensor("b", "south", 100)));
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
  }

  private Reading nextReading() {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      readerStopped.countDown();
      throw new IllegalStateException(e);
    }
  }

  private void send(int second, String sensor, double x) {
    queue.add(new Reading(Instant.ofEpochSecond(second), sensor, x));
  }

  private ResultSet query(String sql) throws SQLException {
    return db.connection.createStatement().executeQuery(sql);
  }

  @Test
  void answersEachRowBeforeTheNextExists() throws SQLException {
    ResultSet rows =
        query(
            """
            SELECT STREAM sensor, WINDOW_VAR(x) OVER (PARTITION BY sensor ORDER BY ts ROWS 1 PRECEDING),
              SUM(x) OVER (ORDER BY ts ROWS 2 PRECEDING), ROW_NUMBER() OVER (), LAG(x) OVER ()
            FROM r WHERE x > 0""");
    send(0, "a", 1);
    assertThat(take(rows, 1)).containsExactly("a,null,1.0,1,null");
    send(1, "b", -1);
    send(1, "b", 10);
    assertThat(take(rows, 1)).containsExactly("b,null,11.0,2,1.0");
    send(2, "a", 5);
    assertThat(take(rows, 1)).containsExactly("a,8.0,16.0,3,10.0");
  }

  @Test
  void rangeFramesAnswerTiesTogetherOnceTimeMovesOn() throws SQLException {
    ResultSet rows =
        query(
            """
            SELECT STREAM SUM(x) OVER (ORDER BY ts RANGE INTERVAL '1' SECOND PRECEDING),
              SUM(x) OVER (PARTITION BY sensor ORDER BY ts) FROM r""");
    send(0, "a", 1);
    send(0, "b", 2);
    send(2, "a", 4);
    assertThat(take(rows, 2)).containsExactly("3.0,1.0", "3.0,2.0");
    send(3, "a", 8);
    assertThat(take(rows, 1)).containsExactly("4.0,5.0");
  }

  @Test
  void aFrameThatEndsInThePastNeedsNoLaterRow() throws SQLException {
    ResultSet rows =
        query(
            """
            SELECT STREAM SUM(x) OVER (ORDER BY ts
              RANGE BETWEEN INTERVAL '5' SECOND PRECEDING AND INTERVAL '1' SECOND PRECEDING) FROM r""");
    send(0, "a", 1);
    send(1, "a", 2);
    send(6, "a", 4);
    assertThat(take(rows, 3)).containsExactly("null", "1.0", "2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT STREAM x FROM r QUALIFY x > 2 * AVG(x) OVER (ROWS BETWEEN 9 PRECEDING AND 1 PRECEDING) | 3.0 7.0
          SELECT STREAM site FROM r JOIN sensors ON sensor = id                   | north south
          SELECT STREAM site FROM sensors, r WHERE sensor = id                    | north south
          SELECT STREAM site FROM r LEFT JOIN sensors ON sensor = id AND x < most | north south null
          SELECT STREAM site FROM sensors RIGHT JOIN r ON sensor = id             | north south null
          SELECT STREAM x FROM r WHERE sensor NOT IN (SELECT id FROM sensors)     | 7.0
          SELECT STREAM x FROM r WHERE x < (SELECT MAX(most) FROM sensors WHERE id = sensor) | 1.0 3.0
          SELECT STREAM total FROM totals WHERE total > 1                        | 4.0 11.0
          SELECT * FROM (SELECT STREAM x FROM r) WHERE x > 1                      | 3.0 7.0
          SELECT STREAM SUM(x) FROM r GROUP BY TUMBLE(ts, INTERVAL '1' MINUTE)    | 4.0
          SELECT STREAM SUM(x) FROM r GROUP BY FLOOR(ts TO MINUTE), sensor        | 1.0 3.0
          SELECT STREAM SUM(x) FROM r GROUP BY HOP(ts, INTERVAL '30' SECOND, INTERVAL '1' MINUTE) | 1.0 4.0
          SELECT STREAM SUM(x) FROM TABLE(TUMBLE(TABLE r, DESCRIPTOR(ts), INTERVAL '30' SECOND)) GROUP BY window_end | 1.0 3.0
          SELECT STREAM c.weight FROM (SELECT WINDOW_KMEANS(x, 1) OVER (ROWS 9 PRECEDING) AS m FROM r), LATERAL TABLE(CLUSTER_CENTERS(m)) AS c | 1 2 3
          """)
  void emitsFromAnEndlessStream(String sql, String expected) throws SQLException {
    db.execute(
        "CREATE VIEW totals AS SELECT STREAM SUM(x) OVER (ROWS UNBOUNDED PRECEDING) AS total FROM r");
    send(0, "a", 1);
    send(40, "b", 3);
    send(60, "c", 7);
    String[] rows = expected.split(" ", -1);
    assertThat(take(query(sql), rows.length)).containsExactly(rows);
  }

  @Test
  void limitEndsTheStreamSoThatItCanBeAggregated() throws SQLException {
    send(0, "a", 1);
    send(1, "a", 2);
    assertThat(db.rows("SELECT SUM(x) FROM (SELECT STREAM x FROM r LIMIT 2)"))
        .containsExactly("3.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT * FROM r                                         | write SELECT STREAM
          SELECT STREAM sensor, COUNT(*) FROM r GROUP BY sensor   | add TUMBLE
          SELECT STREAM DISTINCT sensor FROM r                    | DISTINCT waits for the last row
          SELECT SUM(x) FROM (SELECT STREAM x FROM r)             | r never ends
          SELECT STREAM * FROM r ORDER BY x LIMIT 3               | ORDER BY waits for the last row
          SELECT STREAM a.x FROM r a JOIN r b ON a.x = b.x        | join one stream to finite tables
          SELECT STREAM x FROM sensors LEFT JOIN r ON sensor = id | stream on the left of a LEFT JOIN
          SELECT STREAM x FROM r UNION ALL SELECT STREAM x FROM r | a query for each stream
          SELECT STREAM LISTAGG(sensor) FROM r GROUP BY TUMBLE(ts, INTERVAL '1' HOUR) | GROUP BY (LISTAGG)
          SELECT STREAM WINDOW_VAR(x) OVER (ORDER BY ts ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM r | WINDOW_VAR: a FOLLOWING frame
          SELECT STREAM WINDOW_VAR(x) OVER (PARTITION BY sensor) FROM r    | add ROWS UNBOUNDED PRECEDING
          SELECT STREAM WINDOW_VAR(x) OVER (ORDER BY ts DESC) FROM r       | leave out DESC
          SELECT STREAM SUM(x) OVER (ORDER BY sensor) FROM r               | one column of times or numbers
          SELECT STREAM RANK() OVER (ORDER BY ts) FROM r                   | RANK: it does not work
          SELECT STREAM COUNT(DISTINCT x) OVER (ROWS 5 PRECEDING) FROM r   | COUNT: on a stream, DISTINCT under OVER
          SELECT STREAM SUM(x) OVER (ORDER BY ts RANGE INTERVAL '1' MONTH PRECEDING) FROM r | day-time interval
          SELECT STREAM WINDOW_VAR(x, x) OVER (ORDER BY ts) FROM r         | the window must be a constant
          SELECT STREAM WINDOW_VAR(x, 5) OVER (ORDER BY ts RANGE INTERVAL '1' HOUR PRECEDING) FROM r | each name a window
          SELECT STREAM COUNT(*) FROM r GROUP BY TUMBLE(ts, INTERVAL '0' HOUR) | TUMBLE: the interval must be longer than 0
          """)
  void refusesWhatCouldNeverEmitWhenPrepared(String sql, String reason) {
    assertThat(db.refusal(sql)).contains(reason);
  }

  @Test
  void aProbeForTheColumnsEnds() throws SQLException {
    assertThat(db.rows("SELECT * FROM r WHERE 1 = 0")).isEmpty();
    assertThat(db.rows("SELECT * FROM r LIMIT 0")).isEmpty();
  }

  @Test
  void explainShowsTheStreamingOperatorAndNoSort() throws SQLException {
    assertThat(
            db.rows(
                "EXPLAIN PLAN FOR SELECT STREAM WINDOW_VAR(x) OVER (ORDER BY ts ROWS 9 PRECEDING) AS v FROM r"))
        .containsExactly(
            """
            BatchProject(v=[$2])
              StreamWindow(calls=[[WINDOW_VAR($1) OVER (ORDER BY $0 ROWS 9 PRECEDING)]])
                BatchScan(stream=[[public, r]], columns=[[ts, x]])
            """);
  }

  @Test
  void cancelEndsAWaitingQueryAndItsReader() throws Exception {
    Statement statement = db.connection.createStatement();
    CountDownLatch waiting = new CountDownLatch(1);
    Session.of(db.connection)
        .setListener(
            new QueryListener() {
              @Override
              public void idle() {
                waiting.countDown();
              }
            });
    send(0, "a", 1);
    ResultSet rows = statement.executeQuery("SELECT STREAM x FROM r");
    assertThat(take(rows, 1)).containsExactly("1.0");
    FutureTask<Boolean> next = new FutureTask<>(rows::next);
    new Thread(next).start();
    waiting.await();
    statement.cancel();
    assertThatThrownBy(next::get)
        .hasMessageContaining("cancel")
        .cause()
        .hasFieldOrPropertyWithValue("SQLState", "57014");
    statement.close();
    assertThat(db.rows("VALUES 1")).containsExactly("1");
  }

  @Test
  void closingTheConnectionStopsTheReader() throws Exception {
    CountDownLatch reading = new CountDownLatch(1);
    SlideSql.registerStream(
        db.connection,
        "quiet",
        Reading.class,
        () ->
            Stream.generate(
                    () -> {
                      reading.countDown();
                      return nextReading();
                    })
                .iterator());
    ResultSet rows = query("SELECT STREAM x FROM quiet");
    reading.await();
    db.close();
    readerStopped.await();
    assertThat(rows.isClosed()).isTrue();
  }

  @Test
  void theProgramsFailureComesAfterItsRows() throws SQLException {
    SlideSql.registerStream(
        db.connection,
        "broken",
        Sensor.class,
        () -> Stream.of("1", "x").map(n -> new Sensor(n, n, Integer.parseInt(n))).iterator());
    ResultSet rows = query("SELECT STREAM most FROM broken");
    assertThat(take(rows, 1)).containsExactly("1.0");
    assertThatThrownBy(rows::next).hasMessageContainingAll("reading broken failed", "\"x\"");
  }
}
