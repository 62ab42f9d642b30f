package io.slidesql.calcite.internal.kafka;

import com.google.common.base.Throwables;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.follow.Delivery;
import io.slidesql.calcite.internal.follow.Tail;
import io.slidesql.calcite.internal.kafka.Messages.Message;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.source.QueryException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the partitions of a topic, merged by time. A message is given only when every partition
 * has one at hand or has none left, so a backlog is read in the same order every time and the luck
 * of fetching makes no row late.
 */
final class TopicTail implements Tail {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration CHECK_EVERY = Duration.ofSeconds(5);

  private final KafkaTopic source;
  private final Messages messages;
  private final Consumer<byte[], byte[]> consumer;
  private final Map<Integer, Long> offsets;
  private final List<TopicPartition> partitions = new ArrayList<>();
  private final List<Queue<Message>> fetched = new ArrayList<>();
  private long lastCheck;
  private boolean atEnd;

  TopicTail(KafkaTopic source, Map<Integer, Long> offsets) {
    this.source = source;
    this.messages = new Messages(source);
    this.offsets = new TreeMap<>(offsets);
    this.consumer = explained(source, () -> Consumers.open(source));
  }

  Map<Integer, Long> endOffsets() {
    return explained(
        source,
        () -> {
          findPartitions();
          Map<Integer, Long> ends = new TreeMap<>();
          consumer
              .endOffsets(partitions, TIMEOUT)
              .forEach((p, end) -> ends.put(p.partition(), end));
          return ends;
        });
  }

  @Override
  public @Nullable Delivery next() {
    // A consumer that has lost its brokers just gives nothing, so it is asked a question at times.
    if (partitions.isEmpty() || System.nanoTime() - lastCheck > CHECK_EVERY.toNanos()) {
      endOffsets();
      lastCheck = System.nanoTime();
    }
    return explained(source, this::take).orElse(null);
  }

  private Optional<Delivery> take() {
    Delivery delivery = merge();
    if (delivery == null) {
      String loss = fetch();
      delivery =
          loss.isEmpty() ? merge() : new Delivery(List.of(), Offsets.toBytes(offsets), 0, loss);
    }
    return Optional.ofNullable(delivery);
  }

  private void findPartitions() {
    List<PartitionInfo> found = consumer.partitionsFor(source.topic(), TIMEOUT);
    if (found.isEmpty()) {
      throw new QueryException(
          "the Kafka cluster at %s has no topic %s".formatted(source.brokers(), source.topic()));
    }
    int known = partitions.size();
    while (partitions.size() < found.size()) {
      partitions.add(new TopicPartition(source.topic(), partitions.size()));
      fetched.add(new ArrayDeque<>());
    }
    if (partitions.size() > known) {
      consumer.assign(partitions);
    }
    for (TopicPartition partition : partitions.subList(known, partitions.size())) {
      Long offset = offsets.get(partition.partition());
      if (offset == null) {
        consumer.seekToBeginning(List.of(partition));
      } else {
        consumer.seek(partition, offset);
      }
    }
  }

  /** Returns what has been lost, or blank. */
  private String fetch() {
    for (TopicPartition partition : partitions) {
      if (fetched.get(partition.partition()).size() >= Batch.ROWS) {
        consumer.pause(List.of(partition));
      } else {
        consumer.resume(List.of(partition));
      }
    }
    try {
      for (ConsumerRecord<byte[], byte[]> message : consumer.poll(POLL)) {
        fetched.get(message.partition()).add(messages.decode(message));
      }
      return "";
    } catch (OffsetOutOfRangeException e) {
      consumer.seekToBeginning(e.partitions());
      return ("Kafka no longer has the offsets %s, so messages may be lost; reading goes on from the"
              + " oldest that it has")
          .formatted(e.offsetOutOfRangePartitions());
    }
  }

  private @Nullable Delivery merge() {
    boolean[] drained = new boolean[partitions.size()];
    boolean allDrained = true;
    for (TopicPartition partition : partitions) {
      drained[partition.partition()] = consumer.currentLag(partition).orElse(1) <= 0;
      allDrained &= drained[partition.partition()];
    }
    List<Batch> rows = new ArrayList<>();
    long skipped = 0;
    int taken = 0;
    String notice = "";
    for (Message next = oldest(drained); next != null && taken < Batch.ROWS; taken++) {
      if (next.bad() && !source.options().read().skipErrors()) {
        if (taken == 0) {
          throw new QueryException(next.problem());
        }
        break;
      }
      if (!next.problem().isEmpty()) {
        notice = (next.bad() ? "skipped " : "") + next.problem().lines().findFirst().orElse("");
      }
      skipped += next.bad() ? 1 : 0;
      rows.addAll(next.rows());
      offsets.put(next.partition(), next.offset() + 1);
      fetched.get(next.partition()).remove();
      next = oldest(drained);
    }
    atEnd = allDrained && fetched.stream().allMatch(Queue::isEmpty);
    return taken == 0
        ? null
        : new Delivery(joined(rows), Offsets.toBytes(offsets), skipped, notice);
  }

  /** Returns the next message, or null while a partition may have an older one on its way. */
  private @Nullable Message oldest(boolean[] drained) {
    Message oldest = null;
    for (int partition = 0; partition < drained.length; partition++) {
      Message head = fetched.get(partition).peek();
      if (head == null && !drained[partition]) {
        return null;
      }
      if (head != null && (oldest == null || head.time() < oldest.time())) {
        oldest = head;
      }
    }
    return oldest;
  }

  private List<Batch> joined(List<Batch> pieces) {
    BatchBuilder all =
        BatchBuilder.like(Rows.blank(source.fields(), 0), Math.toIntExact(Rows.count(pieces)));
    pieces.forEach(piece -> all.add(piece, 0, piece.size()));
    return all.size() == 0 ? List.of() : List.of(all.build());
  }

  @Override
  public boolean isAtEnd() {
    return atEnd;
  }

  private static <T> T explained(KafkaTopic source, Supplier<T> work) {
    try {
      return work.get();
    } catch (KafkaException e) {
      throw new QueryException(
          "cannot read the topic %s at %s: %s"
              .formatted(
                  source.topic(),
                  source.brokers(),
                  e instanceof TimeoutException
                      ? "no broker answered within " + TIMEOUT.toSeconds() + " s"
                      : Throwables.getRootCause(e).getMessage()),
          e);
    }
  }

  @Override
  public void close() {
    // Kafka would not close its sockets on a thread that has been interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
