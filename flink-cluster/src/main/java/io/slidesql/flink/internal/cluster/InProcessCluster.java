package io.slidesql.flink.internal.cluster;

import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** Flink's mini-cluster, in this process. */
public final class InProcessCluster implements Cluster {
  private final MiniCluster cluster;
  private int ended;

  public InProcessCluster() throws Exception {
    Map<String, String> settings = Cluster.commonSettings();
    settings.put("rest.bind-port", "0");
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(Configuration.fromMap(settings))
                .setCommonBindAddress(LOOPBACK)
                .setNumTaskManagers(TASK_MANAGERS)
                .setNumSlotsPerTaskManager(1)
                .build());
    cluster.start();
  }

  @Override
  public int port() {
    return cluster.getRestAddress().join().getPort();
  }

  @Override
  public void replaceTaskManager() throws Exception {
    cluster.terminateTaskManager(ended++).join();
    cluster.startTaskManager();
  }

  @Override
  public void close() {
    cluster.closeAsync().join();
  }
}
