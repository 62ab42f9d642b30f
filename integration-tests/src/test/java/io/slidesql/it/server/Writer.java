package io.slidesql.it.server;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Random;

/** One of the crash test's clients. What a batch holds follows from its number alone. */
final class Writer {
  private static final int LARGEST_BATCH = 200;
  private static final int KEYS = 3;

  final int id;
  private final long seed;
  private int acknowledged;
  private long rows;
  private int mirrored;

  Writer(int id, long seed) {
    this.id = id;
    this.seed = seed;
  }

  /** Inserts batches until the server is gone, and returns the error that said so. */
  SQLException writeUntilFailure(Connection server, Runnable afterEach) {
    try {
      PreparedStatement insert = prepare(server);
      while (true) {
        write(insert, acknowledged);
        acknowledge();
        afterEach.run();
      }
    } catch (SQLException e) {
      return e;
    }
  }

  long acknowledgedRows() {
    return rows;
  }

  /** Returns the rows that there are if the batch that got no answer went in. */
  long rowsWithNextBatch() {
    return rows + size(randomFor(acknowledged));
  }

  void acknowledge() {
    rows = rowsWithNextBatch();
    acknowledged++;
  }

  /** Gives another database the acknowledged batches that it has not had. */
  void mirrorTo(Connection undisturbed) throws SQLException {
    try (PreparedStatement insert = prepare(undisturbed)) {
      for (; mirrored < acknowledged; mirrored++) {
        write(insert, mirrored);
      }
    }
  }

  private static PreparedStatement prepare(Connection connection) throws SQLException {
    return connection.prepareStatement("INSERT INTO events VALUES (?, ?, ?, ?)");
  }

  private void write(PreparedStatement insert, int batch) throws SQLException {
    Random random = randomFor(batch);
    for (int row = size(random); row > 0; row--) {
      insert.setInt(1, id);
      insert.setString(2, id + "/" + random.nextInt(KEYS));
      insert.setLong(3, random.nextInt());
      insert.setDouble(4, random.nextGaussian() + 10 * random.nextInt(2));
      insert.addBatch();
    }
    insert.executeBatch();
  }

  private Random randomFor(int batch) {
    return new Random(new Random(seed + id).nextLong() + batch * 0x9E3779B97F4A7C15L);
  }

  private static int size(Random random) {
    return 1 + random.nextInt(LARGEST_BATCH);
  }
}
