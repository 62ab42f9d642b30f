package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DisorderTest {
  private static final String CLOCK_STEPS_BACK =
      """
      ts,x
      2026-01-01 00:00:00,1
      2026-01-01 00:00:10,2
      2026-01-01 00:00:08,4
      2026-01-01 00:00:01,8
      2026-01-01 00:00:20,16
      """;
  private static final String SUMS =
      "SELECT STREAM x, SUM(x) OVER (ORDER BY ts RANGE INTERVAL '5' SECOND PRECEDING) FROM r";

  private final TestDatabase db = new TestDatabase();
  @TempDir Path folder;

  @AfterEach
  void close() throws SQLException {
    db.close();
  }

  private void load(Map<String, String> options) throws IOException, SQLException {
    db.addCsv(folder, "r", CLOCK_STEPS_BACK, options);
  }

  @Test
  void lateRowsCountAtTheNewestTimeAndAreReported() throws Exception {
    load(Map.of());
    assertThat(db.rows(SUMS)).containsExactly("1,1", "2,14", "4,14", "8,14", "16,16");
    assertThat(db.warnings)
        .singleElement()
        .asString()
        .startsWith(
            "2 late rows were counted at the newest time seen, the first at line 4, where ts goes"
                + " back from 2026-01-01 00:00:10 to 2026-01-01 00:00:08");
  }

  @Test
  void lateRowsCanBeDropped() throws Exception {
    load(Map.of("late", "drop"));
    assertThat(db.rows(SUMS)).containsExactly("1,1", "2,2", "16,16");
    assertThat(db.warnings).singleElement().asString().startsWith("2 late rows were dropped");
  }

  @Test
  void aLateRowCanBeAnError() throws Exception {
    load(Map.of("late", "error"));
    assertThat(db.error(SUMS)).startsWith("a row is late at line 4");
  }

  @Test
  void latenessPutsRowsInOrderAndOnlyLaterOnesAreLate() throws Exception {
    load(Map.of("lateness", "2 seconds"));
    assertThat(db.rows(SUMS)).containsExactly("1,1", "4,4", "2,14", "8,14", "16,16");
    assertThat(db.warnings).singleElement().asString().contains("1 late row was", "line 5");
  }

  @Test
  void aDeclaredTimeOrdersEveryQueryAndReportsOnce() throws Exception {
    load(Map.of("time", "ts", "lateness", "2 seconds"));
    assertThat(db.rows("SELECT STREAM x FROM r")).containsExactly("1", "4", "2", "8", "16");
    assertThat(db.rows(SUMS)).containsExactly("1,1", "4,4", "2,14", "8,14", "16,16");
    assertThat(db.warnings).hasSize(1);
    assertThat(db.rows("SELECT STREAM WINDOW_COUNT(x, INTERVAL '10' SECOND, ts) FROM r"))
        .containsExactly("3");
    assertThat(db.rows("SELECT STREAM SUM(x) FROM r GROUP BY TUMBLE(ts, INTERVAL '10' SECOND)"))
        .containsExactly("5", "10", "16");
    assertThat(db.warnings).hasSize(1);
  }

  @Test
  void aTableIsSortedInstead() throws Exception {
    load(Map.of("late", "error"));
    assertThat(db.rows(SUMS.replace("STREAM", "")))
        .containsExactly("1,1", "8,9", "4,4", "2,6", "16,16");
    assertThat(db.warnings).isEmpty();
  }

  @Test
  void timeThatGoesBackInsideAnAggregateIsAnErrorThatNamesTheLine() throws Exception {
    load(Map.of());
    assertThat(db.error("SELECT WINDOW_COUNT(x, INTERVAL '10' SECOND, ts) FROM r"))
        .contains("WINDOW_COUNT: time went backwards", "sorted subquery", "line 4");
    assertThat(
            db.rows(
                "SELECT WINDOW_COUNT(x, INTERVAL '10' SECOND, ts) FROM (SELECT * FROM r ORDER BY ts)"))
        .containsExactly("2");
  }

  @Test
  void aMissingTimeIsAnErrorThatNamesTheLine() throws Exception {
    db.addCsv(folder, "r", CLOCK_STEPS_BACK + ",32\n", Map.of());
    assertThat(db.error(SUMS)).contains("ts orders the stream but is NULL at line 7");
  }

  @Test
  void enoughLatenessGivesAStableSort() throws Exception {
    record Event(int second, int id) {}
    Random random = new Random(2);
    List<Event> events = new ArrayList<>();
    StringBuilder csv = new StringBuilder("ts,id\n");
    for (int id = 0; id < 10_000; id++) {
      Event event = new Event(id / 4 + random.nextInt(31), id);
      events.add(event);
      csv.append(LocalDateTime.of(2026, 1, 1, 0, 0, 0, 1_000_000).plusSeconds(event.second()))
          .append("," + id + "\n");
    }
    db.addCsv(folder, "r", csv.toString(), Map.of("time", "ts", "lateness", "30 seconds"));
    events.sort(Comparator.comparing(Event::second));
    assertThat(db.rows("SELECT STREAM id FROM r"))
        .isEqualTo(events.stream().map(event -> "" + event.id()).toList());
    assertThat(db.warnings).isEmpty();
  }
}
