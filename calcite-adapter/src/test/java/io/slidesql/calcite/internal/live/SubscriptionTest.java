package io.slidesql.calcite.internal.live;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.policy.Policy;
import java.util.Collections;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SubscriptionTest {
  private final Client db = new Client(new Database(Policy.DEFAULT.withBacklogBytes(100_000)));

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void getsEveryRowFromWhenItOpens() {
    db.run("CREATE STREAM s (x DOUBLE, p DOUBLE ARRAY)", "INSERT INTO s (x) VALUES (100)");
    try (Client.Results sums =
            db.open("SELECT STREAM SUM(x) OVER (ROWS UNBOUNDED PRECEDING) FROM s");
        Client.Results unnested = db.open("SELECT STREAM c FROM s, UNNEST(s.p) AS u (c)")) {
      db.run("INSERT INTO s VALUES (1, ARRAY[7, 8])", "INSERT INTO s VALUES (2, ARRAY[9])");
      assertThat(sums.take(2)).containsExactly(row(1.0), row(3.0));
      assertThat(unnested.take(3)).containsExactly(row(7.0), row(8.0), row(9.0));
      assertThat(db.value("SELECT subscribers FROM sys.streams")).isEqualTo(2L);
    }
    assertThat(db.value("SELECT subscribers FROM sys.streams")).isEqualTo(0L);
  }

  @Test
  void aSlowSubscriberIsCutOffAndOthersGoOn() {
    db.run("CREATE STREAM s (x BIGINT)");
    try (Client.Results slow = db.open("SELECT STREAM x FROM s");
        Client.Results quick = db.open("SELECT STREAM x FROM s")) {
      for (long i = 0; i < 30; i++) {
        db.batch("INSERT INTO s VALUES (?)", Collections.nCopies(1000, row(i)));
        assertThat(quick.take(1000)).containsOnly(row(i));
      }
      assertThatThrownBy(() -> slow.take(1)).hasMessageContaining("too slow");
      assertThat(
              db.one("SELECT row_count, subscribers, last_error LIKE '%cut off' FROM sys.streams"))
          .isEqualTo(row(30_000L, 1L, true));
    }
  }

  @Test
  void droppingTheStreamEndsItAfterItsLastRow() {
    db.run("CREATE STREAM s (x BIGINT)");
    try (Client.Results rows = db.open("SELECT STREAM x FROM s")) {
      db.run("INSERT INTO s VALUES (1)", "DROP STREAM s");
      assertThat(rows.take(1)).containsExactly(row(1L));
      assertThatThrownBy(() -> rows.take(1)).hasMessage("the stream s was dropped");
    }
  }
}
