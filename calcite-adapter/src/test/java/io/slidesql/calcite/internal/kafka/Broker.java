package io.slidesql.calcite.internal.kafka;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Time;

/** A real Kafka broker in this process, on loopback. */
final class Broker implements AutoCloseable {
  final int port = freePort();
  final String address = "127.0.0.1:" + port;
  final Admin admin;
  private final KafkaRaftServer server;
  private final Producer<byte[], byte[]> producer;

  Broker(Path folder) throws IOException {
    String controller = "127.0.0.1:" + freePort();
    Properties settings = new Properties();
    settings.putAll(
        Map.of(
            "process.roles", "broker,controller",
            "node.id", "1",
            "controller.quorum.voters", "1@" + controller,
            "controller.listener.names", "CONTROLLER",
            "listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller,
            "log.dirs", folder.resolve("logs").toString(),
            "log.cleaner.dedupe.buffer.size", "2097152",
            "controlled.shutdown.enable", "false"));
    Path file = folder.resolve("server.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.store(out, null);
    }
    StorageTool.execute(
        new String[] {"format", "-t", Uuid.randomUuid().toString(), "-c", file.toString()},
        new PrintStream(OutputStream.nullOutputStream()));
    server = new KafkaRaftServer(KafkaConfig.fromProps(settings), Time.SYSTEM);
    server.startup();
    Map<String, Object> client = Map.of("bootstrap.servers", address);
    admin = Admin.create(client);
    producer = new KafkaProducer<>(client, new ByteArraySerializer(), new ByteArraySerializer());
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  void create(String topic, int partitions) {
    Futures.getUnchecked(
        admin.createTopics(List.of(new NewTopic(topic, partitions, (short) 1))).all());
    producer.partitionsFor(topic);
  }

  /** Sends each character as one byte, so that a message need not be UTF-8. */
  void send(String topic, int partition, List<String> messages) {
    messages.stream()
        .map(text -> text == null ? null : text.getBytes(StandardCharsets.ISO_8859_1))
        .map(value -> producer.send(new ProducerRecord<>(topic, partition, null, value)))
        .toList()
        .forEach(Futures::getUnchecked);
  }

  @Override
  public void close() {
    producer.close();
    admin.close();
    server.shutdown();
    server.awaitShutdown();
  }
}
