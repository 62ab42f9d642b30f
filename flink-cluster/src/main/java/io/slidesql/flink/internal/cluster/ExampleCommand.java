package io.slidesql.flink.internal.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Starts a cluster and a broker, runs the example, and stops them. */
@Command(
    name = "run-example",
    description = "Runs the example from a Kafka topic on a local Flink cluster.")
public final class ExampleCommand implements Callable<Integer> {
  private static final int FEWEST_ROWS = 1_000;
  private static final int MOST_ROWS = 2_000_000;
  private static final int SHOWN = 5;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Option(names = "--rows", description = "Rows in the topic (default: ${DEFAULT-VALUE}).")
  private int rows = 100_000;

  @Option(
      names = "--check",
      description =
          "Also runs it with a TaskManager killed, and from a savepoint at another parallelism,"
              + " and compares the results.")
  private boolean check;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private ExampleCommand() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new ExampleCommand()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    if (rows < FEWEST_ROWS || rows > MOST_ROWS) {
      throw new ParameterException(
          spec.commandLine(),
          "--rows must be from %s to %s, but is %s".formatted(FEWEST_ROWS, MOST_ROWS, rows));
    }
    Path folder = Files.createTempDirectory("slidesql-flink");
    System.err.println("Starting Kafka and Flink; logs are in " + folder + " until all goes well.");
    boolean same;
    try (ProcessCluster cluster = new ProcessCluster(folder.resolve("flink"));
        Broker broker = new Broker(folder.resolve("kafka"))) {
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
      cluster.start();
      System.err.printf(
          "Kafka is at %s and Flink at http://%s:%s, in processes %s.%n",
          broker.address(), Cluster.LOOPBACK, cluster.port(), cluster.processIds());
      same = run(new Example(cluster, broker, folder, rows));
    }
    if (same) {
      FileUtils.deleteDirectory(folder.toFile());
    }
    System.err.println("Stopped.");
    return same ? 0 : 1;
  }

  private boolean run(Example example) throws Exception {
    Example.Results expected = example.undisturbed();
    System.out.printf(
        "The oddest of %s readings (time, sensor, x, z-score, distance to a centre):%n",
        expected.scores().size());
    expected.scores().stream()
        .sorted(Comparator.comparingDouble(ExampleCommand::oddness).reversed())
        .limit(SHOWN)
        .forEach(System.out::println);
    System.out.println("The last hour across all sites (end, count, variance):");
    List<String> spread = expected.spread();
    spread.stream().skip(Math.max(0, spread.size() - SHOWN)).forEach(System.out::println);
    if (!check) {
      return true;
    }
    boolean survived = compare("TaskManager killed", example.withTaskManagerKilled(), expected);
    boolean rescaled =
        compare(
            "Savepoint at parallelism 1, resumed at 2", example.rescaledFromSavepoint(), expected);
    return survived && rescaled;
  }

  private static double oddness(String line) {
    String score = line.split(",", -1)[3];
    return score.isEmpty() ? 0 : Math.abs(Double.parseDouble(score));
  }

  private static boolean compare(String run, Example.Results found, Example.Results expected) {
    boolean same = found.equals(expected);
    System.out.printf(
        "%s: %s rows, %s the undisturbed run's.%n",
        run, found.scores().size() + found.spread().size(), same ? "equal to" : "NOT equal to");
    return same;
  }
}
