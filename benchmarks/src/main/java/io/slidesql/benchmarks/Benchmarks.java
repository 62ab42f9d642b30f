package io.slidesql.benchmarks;

import io.slidesql.benchmarks.cluster.ClusterAccuracy;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs one benchmark or study, named by the first argument. */
@Command(
    name = "benchmarks",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      CommandLine.HelpCommand.class,
      ClusterAccuracy.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmarks()).execute(args));
  }
}
