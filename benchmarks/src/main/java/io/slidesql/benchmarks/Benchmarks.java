package io.slidesql.benchmarks;

import io.slidesql.benchmarks.cluster.ClusterAccuracy;
import io.slidesql.benchmarks.cluster.ClusterSpeed;
import io.slidesql.benchmarks.flink.FlinkBenchmark;
import io.slidesql.benchmarks.frequency.FrequencyStudy;
import io.slidesql.benchmarks.peers.EngineSpeed;
import io.slidesql.benchmarks.peers.FileSpeed;
import io.slidesql.benchmarks.server.ServerInserts;
import io.slidesql.benchmarks.server.ServerKeys;
import io.slidesql.benchmarks.server.ServerLatency;
import io.slidesql.benchmarks.server.ServerReads;
import io.slidesql.benchmarks.server.ServerSoak;
import io.slidesql.benchmarks.sites.SitesStudy;
import io.slidesql.benchmarks.study.ClusterStudy;
import io.slidesql.benchmarks.variance.VarianceAccuracy;
import io.slidesql.benchmarks.variance.VarianceSpeed;
import io.slidesql.benchmarks.variance.VarianceState;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs one benchmark or study, named by the first argument. */
@Command(
    name = "benchmarks",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {
      CommandLine.HelpCommand.class,
      Speed.class,
      FileSpeed.class,
      EngineSpeed.class,
      FrequencyStudy.class,
      VarianceAccuracy.class,
      VarianceSpeed.class,
      VarianceState.class,
      ClusterAccuracy.class,
      ClusterSpeed.class,
      ClusterStudy.class,
      ServerInserts.class,
      ServerReads.class,
      ServerLatency.class,
      ServerKeys.class,
      ServerSoak.class,
      SitesStudy.class,
      FlinkBenchmark.class,
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Benchmarks()).execute(args));
  }
}
