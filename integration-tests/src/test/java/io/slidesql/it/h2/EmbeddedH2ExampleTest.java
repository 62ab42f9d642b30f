package io.slidesql.it.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** An example to copy: SlideSQL's functions in a unit test, on an in-memory H2 database. */
class EmbeddedH2ExampleTest {
  private static final String URL = "jdbc:h2:mem:;INIT=RUNSCRIPT FROM 'classpath:slidesql/h2.sql'";

  @Test
  void findsTheSensorThatBecameUnsteady() throws SQLException {
    try (Connection connection = DriverManager.getConnection(URL);
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE readings (ts TIMESTAMP, sensor VARCHAR, x DOUBLE PRECISION) AS VALUES
            (TIMESTAMP '2026-01-01 08:00:00', 'boiler', 95),
            (TIMESTAMP '2026-01-01 09:30:00', 'boiler', 60),
            (TIMESTAMP '2026-01-01 09:30:00', 'pump', 20),
            (TIMESTAMP '2026-01-01 09:45:00', 'boiler', 61),
            (TIMESTAMP '2026-01-01 09:45:00', 'pump', 30),
            (TIMESTAMP '2026-01-01 10:00:00', 'boiler', 62),
            (TIMESTAMP '2026-01-01 10:00:00', 'pump', 40)
          """);

      // The boiler's 95 is more than an hour old, so it no longer counts.
      ResultSet unsteady =
          statement.executeQuery(
              """
              SELECT sensor, WINDOW_STDDEV(x, INTERVAL '1' HOUR, ts) AS deviation
              FROM readings GROUP BY sensor HAVING deviation > 5
              """);

      assertThat(unsteady.next()).isTrue();
      assertThat(unsteady.getString("sensor")).isEqualTo("pump");
      assertThat(unsteady.getDouble("deviation")).isEqualTo(10);
      assertThat(unsteady.next()).isFalse();
    }
  }
}
