package io.slidesql.calcite.internal.kafka;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Futures;
import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.policy.Reach;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KafkaTopicTest {
  private static Broker broker;
  @TempDir Path root;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    broker = new Broker(folder);
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  private static String stream(String columns, String topic, String options) {
    return "CREATE STREAM s (%s) WITH (kafka = '%s', topic = '%s'%s)"
        .formatted(columns, broker.address, topic, options);
  }

  private static Policy only(String... brokers) {
    return Policy.DEFAULT
        .withReach(Reach.only(List.of(), List.of(brokers), List.of()))
        .withCheckpointEvery(Duration.ofDays(1));
  }

  /** Sends each partition's share in turn, so that only merging by time gives the right order. */
  private static void sendNumbers(int from, int to) {
    for (int partition = 0; partition < 3; partition++) {
      broker.send(
          "numbers",
          partition,
          IntStream.iterate(from + partition, i -> i < to, i -> i + 3)
              .mapToObj(i -> "{\"seq\": %d, \"x\": %d}".formatted(i, i))
              .toList());
    }
  }

  @Test
  void mergesPartitionsByTimeAndCountsEachMessageOnceAcrossACrash() throws IOException {
    broker.create("numbers", 4);
    sendNumbers(0, 15_000);
    Path crashed;
    try (Client db = Client.on(root.resolve("data"), only(broker.address))) {
      db.run(
          stream("seq BIGINT, x BIGINT", "numbers", ", time = 'seq', format = 'jsonl'"),
          """
          CREATE MATERIALIZED VIEW m AS
          SELECT COUNT(*) AS n, SUM(x) AS total, WINDOW_AVG(x, 3) AS latest FROM s""");
      db.await("SELECT * FROM m", row(15_000L, 15_000L * 14_999 / 2, 14_998.0));
      crashed = Client.crash(root.resolve("data"), root.resolve("crashed"));
    }
    sendNumbers(15_000, 18_000);
    try (Client db = Client.on(crashed)) {
      db.await("SELECT * FROM m", row(18_000L, 18_000L * 17_999 / 2, 17_998.0));
      assertThat(db.one("SELECT source, late_rows, last_error FROM sys.streams"))
          .isEqualTo(row("kafka", 0L, null));
      assertThat(db.rows("SELECT STREAM x FROM s LIMIT 18000"))
          .isEqualTo(LongStream.range(0, 18_000).mapToObj(x -> row(x)).toList());
    }
  }

  @Test
  void stopsAtABadMessageOrCountsIt() {
    broker.create("bad", 1);
    broker.send(
        "bad",
        0,
        Arrays.asList(
            "{\n\"x\": 1\n}", null, "{\"x\": 2", "words", "[", "\377\376\375\374", "{\"x\": 4}"));
    try (Client db = Client.inMemory()) {
      String view = "CREATE MATERIALIZED VIEW m AS SELECT SUM(x) AS total FROM s";
      db.run(stream("x BIGINT", "bad", ""), view);
      db.await("SELECT last_error LIKE '%partition 0, offset 2%' FROM sys.streams", row(true));
      assertThat(db.value("SELECT * FROM m")).isEqualTo(1L);
      db.run("DROP MATERIALIZED VIEW m", "DROP STREAM s");
      db.run(stream("x BIGINT", "bad", ", errors = 'skip'"), view);
      db.await("SELECT * FROM m", row(5L));
      assertThat(db.value("SELECT bad_rows FROM sys.streams")).isEqualTo(4L);
    }
  }

  @Test
  void subscribesToCsvFromTheLatestMessage() {
    broker.create("csv", 2);
    broker.send("csv", 0, List.of("old,1"));
    try (Client db = Client.inMemory()) {
      db.run(stream("k VARCHAR, x DOUBLE", "csv", ", format = 'csv', start = 'latest'"));
      try (Client.Results rows = db.open("SELECT STREAM * FROM s")) {
        broker.send("csv", 1, List.of("\"a,b\",2.5\nc,\n"));
        assertThat(rows.take(2)).containsExactly(row("a,b", 2.5), row("c", null));
      }
    }
  }

  @Test
  void reportsMessagesThatKafkaDeletedUnread() {
    broker.create("short", 1);
    broker.send("short", 0, List.of("1"));
    try (Client db = Client.on(root)) {
      db.run(
          stream("x BIGINT", "short", ", format = 'csv'"),
          "CREATE MATERIALIZED VIEW m AS SELECT SUM(x) AS total FROM s");
      db.await("SELECT * FROM m", row(1L));
    }
    broker.send("short", 0, List.of("2", "4"));
    Futures.getUnchecked(
        broker
            .admin
            .deleteRecords(Map.of(new TopicPartition("short", 0), RecordsToDelete.beforeOffset(2)))
            .all());
    try (Client db = Client.on(root)) {
      db.await("SELECT * FROM m", row(5L));
      assertThat((String) db.value("SELECT last_error FROM sys.streams")).contains("may be lost");
    }
  }

  @Test
  void refusesAMissingTopicAndABrokerThatIsNotListed() {
    broker.create("guarded", 1);
    try (Client db = Client.inMemory()) {
      db.refuses(stream("x BIGINT", "none", ""), "has no topic none");
    }
    String alias = "localhost:" + broker.port;
    try (Client db = new Client(new Database(only(alias)))) {
      String sql = stream("x BIGINT", "guarded", "");
      db.refuses(sql, broker.address + " is not allowed");
      // The first connection is allowed, but the broker advertises itself under its other name.
      db.refuses(sql.replace(broker.address, alias), broker.address + " is not allowed");
    }
  }
}
