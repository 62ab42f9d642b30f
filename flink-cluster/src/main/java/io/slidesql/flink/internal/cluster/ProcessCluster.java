package io.slidesql.flink.internal.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint;
import org.apache.flink.runtime.taskexecutor.TaskManagerRunner;

/** A standalone cluster: a JobManager and TaskManagers, each a process with this class path. */
final class ProcessCluster implements Cluster {
  /** Flink's start scripts work these sizes out, and its Maven jars come without the scripts. */
  private static final Map<String, String> TASK_MANAGER_SIZES =
      Map.of(
          "taskmanager.cpu.cores", "1",
          "taskmanager.memory.task.heap.size", "384m",
          "taskmanager.memory.task.off-heap.size", "0m",
          "taskmanager.memory.framework.heap.size", "128m",
          "taskmanager.memory.framework.off-heap.size", "128m",
          "taskmanager.memory.network.min", "64m",
          "taskmanager.memory.network.max", "64m",
          "taskmanager.memory.jvm-metaspace.size", "256m",
          "taskmanager.memory.jvm-overhead.min", "192m",
          "taskmanager.memory.jvm-overhead.max", "192m");

  private final Path folder;
  private final int port = Ports.free();
  private final List<Process> processes = new ArrayList<>();
  private final Deque<Process> taskManagers = new ArrayDeque<>();
  private boolean closed;

  /** Keeps its settings and logs in {@code folder}. */
  ProcessCluster(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** Starts the processes, and returns once the cluster can run jobs. */
  void start() throws Exception {
    Map<String, String> settings = Cluster.commonSettings();
    settings.putAll(TASK_MANAGER_SIZES);
    settings.put("rest.port", Integer.toString(port));
    settings.put("jobmanager.rpc.port", Integer.toString(Ports.free()));
    settings.put("io.tmp.dirs", folder.toString());
    settings.put("web.tmpdir", folder.toString());
    Files.write(
        folder.resolve("config.yaml"),
        settings.entrySet().stream()
            .map(each -> "%s: '%s'".formatted(each.getKey(), each.getValue().replace("'", "''")))
            .toList());
    launch(StandaloneSessionClusterEntrypoint.class);
    for (int i = 0; i < TASK_MANAGERS; i++) {
      taskManagers.add(launch(TaskManagerRunner.class));
    }
    try (RestClusterClient<String> client = Job.client(port)) {
      Waiting.until("the TaskManagers to join", () -> isReady(client));
    }
  }

  private boolean isReady(RestClusterClient<String> client)
      throws IOException, InterruptedException {
    if (!processes.stream().allMatch(Process::isAlive)) {
      throw new IOException("a Flink process has ended; its log is in " + folder);
    }
    try {
      return client.getClusterOverview().get().getNumTaskManagersConnected() == TASK_MANAGERS;
    } catch (ExecutionException notListeningYet) {
      return false;
    }
  }

  private synchronized Process launch(Class<?> main) throws IOException {
    if (closed) {
      throw new IOException("the cluster has been stopped");
    }
    Path log = folder.resolve(main.getSimpleName() + "-" + processes.size() + ".log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=info",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                "--configDir",
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    processes.add(process);
    return process;
  }

  @Override
  public int port() {
    return port;
  }

  @Override
  public void replaceTaskManager() throws IOException {
    taskManagers.removeFirst().destroyForcibly().onExit().join();
    taskManagers.add(launch(TaskManagerRunner.class));
  }

  /** Returns the ids of the processes that are running, the JobManager's first. */
  synchronized List<Long> processIds() {
    return processes.stream().filter(Process::isAlive).map(Process::pid).toList();
  }

  @Override
  public synchronized void close() {
    closed = true;
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }
}
