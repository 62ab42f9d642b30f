package io.slidesql.benchmarks.flink;

import io.slidesql.benchmarks.common.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts {@link FlinkJobs} in a process whose class path begins with Flink. */
@Command(
    name = "flink",
    showDefaultValues = true,
    description = "Compares speed and checkpoint size with Flink's VAR_SAMP, and sizes each key.")
public final class FlinkBenchmark implements Callable<Integer> {
  /** What can be measured. */
  enum Part {
    SPEED,
    CHECKPOINT,
    KEYS,
    SITES
  }

  @Option(names = "--parts", split = ",", description = "${COMPLETION-CANDIDATES}")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--flink", description = "The jar that names Flink's class path.")
  private Path flink = Path.of("flink-cluster/target/slidesql-flink-cluster.jar");

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Files.exists(flink)) {
      System.err.println(flink + " is missing; run `mvn package` and start from the checkout.");
      return 2;
    }
    ProcessBuilder process =
        Jvm.of(
            flink + File.pathSeparator + Jvm.classPath(),
            // By name, since that class cannot be loaded without Flink.
            getClass().getPackageName() + ".FlinkJobs",
            "-Xmx3g",
            "-XX:+UseParallelGC",
            "-Dslf4j.internal.verbosity=ERROR");
    parts.forEach(part -> process.command().add(part.name()));
    return process.inheritIO().start().waitFor();
  }
}
