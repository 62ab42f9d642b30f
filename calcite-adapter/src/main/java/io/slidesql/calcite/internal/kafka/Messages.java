package io.slidesql.calcite.internal.kafka;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.file.record.CsvFormat;
import io.slidesql.calcite.internal.file.record.Decoded;
import io.slidesql.calcite.internal.file.record.Head;
import io.slidesql.calcite.internal.file.record.Inference;
import io.slidesql.calcite.internal.file.record.JsonFormat;
import io.slidesql.calcite.internal.file.record.ReadOptions;
import io.slidesql.calcite.internal.file.record.RecordDecoder;
import io.slidesql.calcite.internal.file.record.RecordFormat;
import io.slidesql.calcite.internal.file.record.Schema;
import io.slidesql.calcite.internal.live.StreamTime;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.time.StreamClock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Decodes a topic's messages. */
final class Messages {
  private static final String ORIGIN = "the message";

  /**
   * A decoded message.
   *
   * @param time by which it is merged with other partitions' messages
   * @param problem why it has no rows, if it is bad; else what the user should know, or blank
   */
  record Message(
      int partition, long offset, long time, List<Batch> rows, boolean bad, String problem) {}

  private final String topic;
  private final RecordDecoder decoder;
  private final @Nullable StreamClock clock;

  Messages(KafkaTopic source) {
    ReadOptions options = source.options().read();
    RecordFormat format =
        Boolean.FALSE.equals(options.json())
            ? new CsvFormat(
                ORIGIN,
                Objects.requireNonNullElse(options.delimiter(), ','),
                source.fields().stream().map(Field::name).toList(),
                options)
            : new JsonFormat(ORIGIN, JsonFormat.Layout.SEQUENCE, options);
    Schema schema =
        new Inference(ORIGIN, new Head(format, 0, 1, true, List.of()), options, source.fields())
            .schema(format.survey(Chunk.copyOf(new byte[0], 0, 0, 1), Set.of()), false);
    BitSet all = ImmutableBitSet.range(source.fields().size()).toBitSet();
    this.topic = source.topic();
    this.decoder = format.newDecoder(schema.columns(), all);
    this.clock = StreamTime.clock(source.topic(), source.fields(), source.options().disorder());
  }

  /** Decodes a message. One bad row makes all of it bad. */
  Message decode(ConsumerRecord<byte[], byte[]> message) {
    byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
    Decoded decoded = decoder.decode(Chunk.copyOf(value, 0, value.length, 1));
    Optional<String> fault =
        Optional.ofNullable(decoded.failure())
            .or(() -> decoded.notices().first(Notices.Kind.SKIPPED_ROW));
    List<String> problems = new ArrayList<>();
    fault.ifPresent(problems::add);
    decoded.notices().report((kind, text) -> problems.add(text));
    List<Batch> rows = fault.isPresent() ? List.of() : decoded.batches();
    return new Message(
        message.partition(),
        message.offset(),
        clock == null ? message.timestamp() : firstTick(clock, rows),
        rows,
        fault.isPresent(),
        problems.isEmpty()
            ? ""
            : "topic %s, partition %d, offset %d: %s"
                .formatted(topic, message.partition(), message.offset(), problems.get(0)));
  }

  private static long firstTick(StreamClock clock, List<Batch> rows) {
    return rows.isEmpty() || rows.get(0).column(clock.column()).isNull(0)
        ? Long.MIN_VALUE
        : clock.tick(rows.get(0), 0);
  }
}
