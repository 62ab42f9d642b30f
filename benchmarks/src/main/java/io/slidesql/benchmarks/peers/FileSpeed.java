package io.slidesql.benchmarks.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.benchmarks.common.Scratch;
import java.io.BufferedWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The launcher as a whole process beside DuckDB, whose start-up is not counted. */
@Command(name = "file-speed", description = "A variance over a large CSV file, beside DuckDB.")
public final class FileSpeed implements Callable<Integer> {
  private static final int KEYS = 1000;
  private static final String WHOLE = "OVER (ORDER BY t ROWS 999999 PRECEDING)";
  private static final String KEYED = "OVER (PARTITION BY k ORDER BY t ROWS 999 PRECEDING)";

  @Option(names = "--launcher", description = "Default: ./slidesql")
  private Path launcher = Path.of("slidesql");

  @Option(names = "--rows", description = "Default: 20,000,000")
  private int rows = 20_000_000;

  @Option(names = "--runs", description = "Of each query; the median counts. Default: 3")
  private int runs = 3;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    try (Scratch scratch = Scratch.create();
        Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      Path plain = scratch.folder().resolve("plain.csv");
      Path keyed = scratch.folder().resolve("keyed.csv");
      Processes processes = new Processes(launcher, scratch.folder().resolve("output.csv"));
      generate(plain, false);
      generate(keyed, true);
      processes.slidesql("128m", "-c", "VALUES 1"); // builds, if it must
      Timed.printHeader("DuckDB");
      Timed exact = duckSum(duck, plain, WHOLE);
      sum(processes, plain, "(x) " + WHOLE, "128m").printBeside(exact, "sum of variances");
      sum(processes, plain, "(x, 'epsilon=0') " + WHOLE, "128m")
          .printBeside(exact, "with `epsilon=0`");
      sum(processes, keyed, "(x) " + KEYED, "128m")
          .printBeside(duckSum(duck, keyed, KEYED), "1,000 keys, 1,000 rows each");
      everyRow(processes, duck, plain);
    }
    return 0;
  }

  private void generate(Path file, boolean withKeys) throws IOException {
    Random random = new Random(0);
    try (BufferedWriter out = Files.newBufferedWriter(file, UTF_8)) {
      out.write(withKeys ? "t,k,x\n" : "t,x\n");
      for (int t = 0; t < rows; t++) {
        BigDecimal x = BigDecimal.valueOf(Math.round(1e6 * (100 + 15 * random.nextGaussian())), 6);
        out.write(t + (withKeys ? ",s" + random.nextInt(KEYS) : "") + "," + x + "\n");
      }
    }
  }

  private Timed sum(Processes processes, Path file, String call, String heap)
      throws IOException, SQLException, InterruptedException {
    String sql = "SELECT SUM(v) FROM (SELECT STREAM WINDOW_VAR%s AS v FROM f)".formatted(call);
    return Timed.median(
        runs,
        () -> {
          processes.slidesql(heap, "-t", "f=" + file, "-c", sql);
          return processes.lastNumber();
        });
  }

  private Timed duckSum(Connection duck, Path file, String over)
      throws IOException, SQLException, InterruptedException {
    String sql = "SELECT SUM(v) FROM (SELECT var_samp(x) %s AS v FROM '%s')".formatted(over, file);
    return Timed.median(runs, () -> Timed.query(duck, sql));
  }

  private void everyRow(Processes processes, Connection duck, Path file)
      throws IOException, SQLException, InterruptedException {
    String check = "SELECT SUM(v) FROM read_csv('%s')".formatted(processes.output());
    String sql = "SELECT STREAM t, x, WINDOW_VAR(x) %s AS v FROM f".formatted(WHOLE);
    Timed own =
        Timed.median(
            runs,
            () -> {
              processes.slidesql("128m", "-t", "f=" + file, "-c", sql);
              return 0;
            });
    own = new Timed(own.seconds(), Timed.query(duck, check));
    String copy =
        "COPY (SELECT t, x, var_samp(x) %s AS v FROM '%s') TO '%s'"
            .formatted(WHOLE, file, processes.output());
    try (Statement statement = duck.createStatement()) {
      Timed peer = Timed.median(runs, () -> statement.executeUpdate(copy));
      own.printBeside(
          new Timed(peer.seconds(), Timed.query(duck, check)), "every row written as CSV");
    }
  }
}
