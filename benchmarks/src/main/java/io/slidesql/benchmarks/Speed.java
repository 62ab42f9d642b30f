package io.slidesql.benchmarks;

import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.benchmarks.common.Jvm;
import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints the tables of docs/benchmarks.md. */
@Command(
    name = "speed",
    description = "Runs file-speed, engine-speed, variance-speed and cluster-speed in turn.")
final class Speed implements Callable<Integer> {
  @Parameters(paramLabel = "DATA", description = "The folder that holds covertype.csv.gz.")
  private Path data = Path.of("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    // Better now than after the other parts.
    DataSet.COVERTYPE.file(data);
    System.out.printf(
        "%d cores, %s on %s, %s %s%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getProperty("java.vm.name"),
        System.getProperty("java.version"));
    for (List<String> part :
        List.of(
            List.of("file-speed"),
            List.of("engine-speed"),
            List.of("variance-speed"),
            List.of("cluster-speed", data.toString()))) {
      Markdown.title("## " + part.get(0));
      // Each has a JVM of its own, so that none is compiled to suit another's work.
      ProcessBuilder process = Jvm.of(Jvm.classPath(), Benchmarks.class.getName(), "-Xmx4g");
      process.command().addAll(part);
      int status = process.inheritIO().start().waitFor();
      if (status != 0) {
        return status;
      }
    }
    return 0;
  }
}
