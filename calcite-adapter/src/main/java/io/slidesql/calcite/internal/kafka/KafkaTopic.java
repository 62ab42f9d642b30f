package io.slidesql.calcite.internal.kafka;

import com.google.common.base.Splitter;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.follow.Tail;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import java.util.Map;

/** A topic whose messages are JSON objects or lines of CSV. */
public record KafkaTopic(
    String brokers, String topic, List<Field> fields, FileOptions options, Reach reach)
    implements Tail.Origin {
  /** Refuses a topic that cannot be read now. */
  public void check() {
    position(true);
  }

  @Override
  public byte[] position(boolean latest) {
    if (!latest) {
      return Offsets.toBytes(Map.of());
    }
    checkUsable();
    try (TopicTail tail = new TopicTail(this, Map.of())) {
      return Offsets.toBytes(tail.endOffsets());
    }
  }

  @Override
  public Tail open(byte[] position) {
    checkUsable();
    return new TopicTail(this, Offsets.of(position));
  }

  List<String> brokerList() {
    return Splitter.on(',').trimResults().splitToList(brokers);
  }

  private void checkUsable() {
    for (String broker : brokerList()) {
      if (!broker.matches("([\\w.-]+|\\[[\\p{XDigit}:.]+]):\\d{1,5}")) {
        throw new QueryException(
            "the option kafka must list brokers as host:port, but is '%s'".formatted(brokers));
      }
      reach.checkBroker(broker);
    }
    try {
      Class.forName("org.apache.kafka.clients.consumer.Consumer");
    } catch (ClassNotFoundException e) {
      throw new QueryException(
          "reading a topic needs org.apache.kafka:kafka-clients on the class path", e);
    }
  }
}
