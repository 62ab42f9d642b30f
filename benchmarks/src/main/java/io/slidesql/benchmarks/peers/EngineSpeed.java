package io.slidesql.benchmarks.peers;

import io.slidesql.benchmarks.common.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.calcite.DataContext;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The same table in memory on each engine, through JDBC; planning is counted. */
@Command(
    name = "engine-speed",
    description = "A 10,000-row frame beside stock Calcite and H2, and the time to start.")
public final class EngineSpeed implements Callable<Integer> {
  private static final int ROWS = 100_000;
  private static final int QUICK_RUNS = 9;
  private static final String FRAME = " OVER (ORDER BY t ROWS 9999 PRECEDING)";

  @Option(names = "--launcher", description = "Default: ./slidesql")
  private Path launcher = Path.of("slidesql");

  @Option(names = "--runs", description = "Of each peer's query; the median counts. Default: 3")
  private int runs = 3;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    Random random = new Random(0);
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (long t = 0; t < ROWS; t++) {
      rows.add(new Object[] {t, 100 + 15 * random.nextGaussian()});
    }
    Timed.printHeader("peer");
    try (Connection own = calcite("jdbc:slidesql:", rows);
        Connection stock = calcite("jdbc:calcite:", rows);
        Connection h2 = h2(rows)) {
      Timed sketched = time(own, "WINDOW_VAR(x)" + FRAME, QUICK_RUNS);
      Timed builtIn = time(h2, "VAR_SAMP(x)" + FRAME, runs);
      sketched.printBeside(time(stock, "VAR_SAMP(x)" + FRAME, runs), "beside stock Calcite");
      sketched.printBeside(builtIn, "beside H2");
      time(h2, "WINDOW_VAR(x, 10000) OVER (ORDER BY t ROWS UNBOUNDED PRECEDING)", QUICK_RUNS)
          .printBeside(builtIn, "inside H2, beside H2");
    }
    startUp();
    return 0;
  }

  private static Timed time(Connection connection, String call, int runs)
      throws IOException, SQLException, InterruptedException {
    String sql = "SELECT SUM(v) FROM (SELECT %s AS v FROM f)".formatted(call);
    return Timed.median(runs, () -> Timed.query(connection, sql));
  }

  private void startUp() throws IOException, SQLException, InterruptedException {
    String sql = "SELECT SUM(x * 2) FROM (VALUES (1), (2)) AS t (x)";
    try (Scratch scratch = Scratch.create()) {
      Processes processes = new Processes(launcher, scratch.folder().resolve("output.csv"));
      processes.slidesql("128m", "-c", sql); // builds, if it must
      Timed own =
          Timed.median(
              QUICK_RUNS,
              () -> {
                processes.slidesql("128m", "-c", sql);
                return processes.lastNumber();
              });
      Timed stock =
          Timed.median(
              QUICK_RUNS,
              () -> {
                processes.plainJava(StockCalcite.class, sql);
                return processes.lastNumber();
              });
      own.printBeside(stock, "a trivial query, whole process, beside stock Calcite");
    }
  }

  private static Connection calcite(String url, List<@Nullable Object[]> rows) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    connection.unwrap(CalciteConnection.class).getRootSchema().add("F", new Rows(rows));
    return connection;
  }

  private static Connection h2(List<@Nullable Object[]> rows) throws SQLException {
    // H2 would otherwise answer a repeated query from its cache.
    Connection connection =
        DriverManager.getConnection("jdbc:h2:mem:;OPTIMIZE_REUSE_RESULTS=0;QUERY_CACHE_SIZE=0");
    try (Statement statement = connection.createStatement()) {
      statement.execute("RUNSCRIPT FROM 'classpath:slidesql/h2.sql'");
      statement.execute("CREATE TABLE f (t BIGINT PRIMARY KEY, x DOUBLE)");
    }
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO f VALUES (?, ?)")) {
      for (Object[] row : rows) {
        insert.setObject(1, row[0]);
        insert.setObject(2, row[1]);
        insert.execute();
      }
    }
    return connection;
  }

  private static final class Rows extends AbstractTable implements ScannableTable {
    private final List<@Nullable Object[]> rows;

    Rows(List<@Nullable Object[]> rows) {
      this.rows = rows;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return types.builder().add("T", SqlTypeName.BIGINT).add("X", SqlTypeName.DOUBLE).build();
    }

    @Override
    public Enumerable<@Nullable Object[]> scan(DataContext root) {
      return Linq4j.asEnumerable(rows);
    }
  }
}
