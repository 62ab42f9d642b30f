package io.slidesql.flink.internal.cluster;

import java.util.HashMap;
import java.util.Map;

/** A running Flink cluster with two TaskManagers of one slot each. */
public interface Cluster extends AutoCloseable {
  String LOOPBACK = "127.0.0.1";
  int TASK_MANAGERS = 2;

  /** Returns the port of the JobManager's REST interface. */
  int port();

  /** Ends a TaskManager without warning, and starts another in its place. */
  void replaceTaskManager() throws Exception;

  @Override
  void close();

  /** Returns the settings that every cluster here has. */
  static Map<String, String> commonSettings() {
    Map<String, String> settings = new HashMap<>();
    settings.put("jobmanager.rpc.address", LOOPBACK);
    settings.put("jobmanager.bind-host", LOOPBACK);
    settings.put("rest.address", LOOPBACK);
    settings.put("rest.bind-address", LOOPBACK);
    settings.put("taskmanager.host", LOOPBACK);
    settings.put("taskmanager.bind-host", LOOPBACK);
    settings.put("taskmanager.numberOfTaskSlots", "1");
    settings.put("taskmanager.memory.managed.size", "128m");
    settings.put("web.submit.enable", "false");
    settings.put("web.refresh-interval", "100 ms");
    settings.put("metrics.fetcher.update-interval", "100 ms");
    settings.put("heartbeat.interval", "1 s");
    // The default of 10 s is too short for several JVMs that start at once on a busy machine.
    settings.put("pekko.ask.timeout", "2 min");
    settings.put("pekko.lookup.timeout", "2 min");
    return settings;
  }
}
