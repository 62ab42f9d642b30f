package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.slidesql.calcite.SlideSql;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class OwnProgramTest {
  record Reading(Instant ts, String sensor, double x) {}

  @Test
  void sqlOnAStreamAgreesWithTheSketchItself() throws SQLException {
    List<Reading> readings =
        List.of(
            new Reading(Instant.ofEpochSecond(1), "pump", 9),
            new Reading(Instant.ofEpochSecond(2), "pump", 1),
            new Reading(Instant.ofEpochSecond(3), "pump", 3));
    VarianceSketch sketch = VarianceSketch.create(Window.rows(2), 0.01);
    readings.forEach(reading -> sketch.add(0, reading.x()));

    try (Connection connection = DriverManager.getConnection("jdbc:slidesql:")) {
      SlideSql.registerStream(connection, "readings", Reading.class, readings);
      ResultSet rows =
          connection
              .createStatement()
              .executeQuery(
                  """
                  SELECT STREAM WINDOW_VAR(x) OVER (PARTITION BY sensor ORDER BY ts ROWS 1 PRECEDING)
                  FROM readings QUALIFY ROW_NUMBER() OVER () = 3""");
      assertTrue(rows.next());
      assertEquals(2, rows.getDouble(1));
      assertEquals(2, sketch.variance());
    }
  }
}
