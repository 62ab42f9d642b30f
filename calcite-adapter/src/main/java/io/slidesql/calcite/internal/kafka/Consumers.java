package io.slidesql.calcite.internal.kafka;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.policy.Reach;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.BootstrapConfiguration;
import org.apache.kafka.clients.ClientDnsLookup;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.MetadataRecoveryStrategy;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.internals.AutoOffsetResetStrategy;
import org.apache.kafka.clients.consumer.internals.ConsumerDelegateCreator;
import org.apache.kafka.clients.consumer.internals.ConsumerMetadata;
import org.apache.kafka.clients.consumer.internals.SubscriptionState;
import org.apache.kafka.common.internals.ClusterResourceListeners;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.network.Selector;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/** Makes consumers that belong to no group, and so leave no trace in the cluster. */
final class Consumers {
  private static final String CLIENT = "slidesql";
  private static final int LARGEST_RESPONSE_BYTES = 64 << 20;

  private Consumers() {}

  static Consumer<byte[], byte[]> open(KafkaTopic topic) {
    Map<String, Object> settings = new HashMap<>();
    settings.put(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, topic.brokerList());
    settings.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
    settings.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.put(ConsumerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5_000);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, Batch.ROWS);
    settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
    // A fetch for partitions that are at their end holds up the next one for those that are not.
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
    return topic.reach().isLimited()
        ? guarded(new ConsumerConfig(settings), topic)
        : new KafkaConsumer<>(settings);
  }

  /**
   * A cluster can send its clients to any address at any time, and Kafka's public interface has no
   * hook before a connection is made. So this puts a consumer together from its parts.
   */
  private static Consumer<byte[], byte[]> guarded(ConsumerConfig config, KafkaTopic topic) {
    LogContext log = new LogContext();
    SubscriptionState subscriptions = new SubscriptionState(log, AutoOffsetResetStrategy.NONE);
    ConsumerMetadata metadata =
        new ConsumerMetadata(config, subscriptions, log, new ClusterResourceListeners());
    metadata.bootstrap(
        ClientUtils.parseAndValidateAddresses(topic.brokerList(), ClientDnsLookup.USE_ALL_DNS_IPS));
    NetworkClient client =
        new NetworkClient(
            new GuardedSelector(config, log, topic.reach()),
            metadata,
            CLIENT,
            /* maxInFlightRequestsPerConnection= */ 100,
            config.getLong(ConsumerConfig.RECONNECT_BACKOFF_MS_CONFIG),
            config.getLong(ConsumerConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG),
            config.getInt(ConsumerConfig.SEND_BUFFER_CONFIG),
            config.getInt(ConsumerConfig.RECEIVE_BUFFER_CONFIG),
            config.getInt(ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG),
            config.getLong(ConsumerConfig.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG),
            config.getLong(ConsumerConfig.SOCKET_CONNECTION_SETUP_TIMEOUT_MAX_MS_CONFIG),
            Time.SYSTEM,
            /* discoverBrokerVersions= */ true,
            new ApiVersions(),
            log,
            MetadataRecoveryStrategy.NONE,
            BootstrapConfiguration.DISABLED,
            false);
    return new ConsumerDelegateCreator()
        .create(
            log,
            Time.SYSTEM,
            config,
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer(),
            client,
            subscriptions,
            metadata,
            List.of());
  }

  private static final class GuardedSelector extends Selector {
    private final Reach reach;

    GuardedSelector(ConsumerConfig config, LogContext log, Reach reach) {
      super(
          LARGEST_RESPONSE_BYTES,
          config.getLong(ConsumerConfig.CONNECTIONS_MAX_IDLE_MS_CONFIG),
          new Metrics(),
          Time.SYSTEM,
          CLIENT,
          Map.of(),
          /* metricsPerConnection= */ false,
          ClientUtils.createChannelBuilder(config, Time.SYSTEM, log),
          log);
      this.reach = reach;
    }

    @Override
    public void connect(String id, InetSocketAddress address, int sendBuffer, int receiveBuffer)
        throws IOException {
      reach.checkBroker(address.getHostString() + ":" + address.getPort());
      super.connect(id, address, sendBuffer, receiveBuffer);
    }
  }
}
