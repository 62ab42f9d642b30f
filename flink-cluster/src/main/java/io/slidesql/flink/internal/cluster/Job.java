package io.slidesql.flink.internal.cluster;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.CheckpointType;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.rest.messages.EmptyRequestBody;
import org.apache.flink.runtime.rest.messages.JobMessageParameters;
import org.apache.flink.runtime.rest.messages.checkpoints.CheckpointingStatistics;
import org.apache.flink.runtime.rest.messages.checkpoints.CheckpointingStatisticsHeaders;
import org.apache.flink.runtime.rest.messages.job.JobDetailsInfo;

/** A submitted job. Closing cancels it if it still runs. */
public final class Job implements AutoCloseable {
  private final RestClusterClient<String> client;
  private final JobID id;

  Job(int port, JobID id) throws Exception {
    this.client = client(port);
    this.id = id;
  }

  static RestClusterClient<String> client(int port) throws Exception {
    return new RestClusterClient<>(Configuration.fromMap(address(port)), "local");
  }

  static Map<String, String> address(int port) {
    return Map.of(
        "execution.target",
        "remote",
        "rest.address",
        Cluster.LOOPBACK,
        "rest.port",
        Integer.toString(port),
        "rest.retry.delay",
        "200 ms");
  }

  /** Waits for the end and returns how long the job ran, or throws what made it fail. */
  public Duration await() throws Exception {
    Waiting.until("the job to end", this::hasEnded);
    JobResult result = client.requestJobResult(id).get();
    return Duration.ofMillis(
        result.toJobExecutionResult(getClass().getClassLoader()).getNetRuntime());
  }

  /** Waits for something that must come about while the job runs. */
  public void runUntil(String awaited, Callable<Boolean> condition) throws Exception {
    Waiting.until(
        awaited,
        () -> {
          if (hasEnded()) {
            await();
            throw new IllegalStateException("the job ended before " + awaited);
          }
          return condition.call();
        });
  }

  /** Returns a path as Flink's settings take it, which is a URI with nothing escaped. */
  public static String location(Path path) {
    return "file://" + path.toUri().getPath();
  }

  /** Stops the job, and returns the place of its savepoint within {@code folder}. */
  String stopWithSavepoint(Path folder) throws Exception {
    return client
        .stopWithSavepoint(id, false, location(folder), SavepointFormatType.CANONICAL)
        .get();
  }

  /** Returns how often the job has gone on from a checkpoint or a savepoint. */
  long restores() throws Exception {
    return checkpoints().getCounts().getNumberRestoredCheckpoints();
  }

  /** Takes a checkpoint and returns the size of all its state. */
  public long checkpointBytes() throws Exception {
    long taken = client.triggerCheckpoint(id, CheckpointType.FULL).get();
    runUntil(
        "the checkpoint's figures",
        () -> {
          var latest = checkpoints().getLatestCheckpoints().getCompletedCheckpointStatistics();
          return latest != null && latest.getId() >= taken;
        });
    return checkpoints().getLatestCheckpoints().getCompletedCheckpointStatistics().getStateSize();
  }

  /** Returns the rows that the source's tasks have sent to other tasks. */
  public long rowsSentBySource() throws Exception {
    return stages().get(0).getJobVertexMetrics().getRecordsWritten();
  }

  /** Returns the bytes that the stage after the source has received. */
  public long bytesSentBySource() throws Exception {
    return stages().get(1).getJobVertexMetrics().getBytesRead();
  }

  private List<JobDetailsInfo.JobVertexDetailsInfo> stages() throws Exception {
    return List.copyOf(client.getJobDetails(id).get().getJobVertexInfos());
  }

  private CheckpointingStatistics checkpoints() throws Exception {
    JobMessageParameters job = new JobMessageParameters();
    job.jobPathParameter.resolve(id);
    return client
        .sendRequest(
            CheckpointingStatisticsHeaders.getInstance(), job, EmptyRequestBody.getInstance())
        .get();
  }

  private boolean hasEnded() {
    return client.getJobStatus(id).join().isGloballyTerminalState();
  }

  @Override
  public void close() {
    try (client) {
      if (!hasEnded()) {
        client.cancel(id).join();
        client.requestJobResult(id).join();
      }
    }
  }
}
