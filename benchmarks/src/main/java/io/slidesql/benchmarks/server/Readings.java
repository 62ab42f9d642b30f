package io.slidesql.benchmarks.server;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Random;
import java.util.stream.IntStream;

/** Inserts seeded rows into {@code readings}, the sensors taking turns. */
final class Readings {
  private final PreparedStatement insert;
  private final String[] sensors;
  private final Random random = new Random(1);
  private long written;

  Readings(Connection connection, int sensors) throws SQLException {
    this.insert = connection.prepareStatement("INSERT INTO readings VALUES (?, ?, ?)");
    this.sensors = IntStream.range(0, sensors).mapToObj(i -> "s" + i).toArray(String[]::new);
  }

  void insertBatch(int rows) throws SQLException {
    for (int row = 0; row < rows; row++) {
      insert.setLong(1, written);
      insert.setString(2, sensors[(int) (written % sensors.length)]);
      insert.setDouble(3, 20 + random.nextGaussian());
      insert.addBatch();
      written++;
    }
    insert.executeBatch();
  }

  long written() {
    return written;
  }
}
