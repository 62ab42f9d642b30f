package io.slidesql.calcite.internal.kafka;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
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
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;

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
  private final int timeColumn;

  Messages(KafkaTopic source) {
    ReadOptions given = source.options().read();
    ReadOptions options = stopping(given);
    RecordFormat format =
        Boolean.FALSE.equals(given.json())
            ? new CsvFormat(
                ORIGIN,
                Objects.requireNonNullElse(given.delimiter(), ','),
                source.fields().stream().map(Field::name).toList(),
                options)
            : new JsonFormat(ORIGIN, JsonFormat.Layout.SEQUENCE, options);
    Schema schema =
        new Inference(ORIGIN, new Head(format, 0, 1, true, List.of()), options, source.fields())
            .schema(format.survey(Chunk.copyOf(new byte[0], 0, 0, 1), Set.of()), false);
    BitSet all = new BitSet();
    all.set(0, source.fields().size());
    StreamClock clock =
        StreamTime.clock(source.topic(), source.fields(), source.options().disorder());
    this.topic = source.topic();
    this.decoder = format.newDecoder(schema.columns(), all);
    this.timeColumn = clock == null ? -1 : clock.column();
  }

  /** A message is skipped as a whole, so the decoder must say that it is bad. */
  private static ReadOptions stopping(ReadOptions given) {
    return new ReadOptions(
        given.json(),
        given.delimiter(),
        given.quotes(),
        given.header(),
        given.skip(),
        given.decimal(),
        given.dates(),
        given.missing(),
        given.types(),
        false);
  }

  Message decode(ConsumerRecord<byte[], byte[]> message) {
    byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
    Decoded decoded = decoder.decode(Chunk.copyOf(value, 0, value.length, 1));
    List<String> problems = new ArrayList<>();
    if (decoded.failure() != null) {
      problems.add(decoded.failure());
    } else {
      decoded.notices().report((kind, text) -> problems.add(text));
    }
    List<Batch> rows = decoded.failure() != null ? List.of() : decoded.batches();
    return new Message(
        message.partition(),
        message.offset(),
        timeColumn < 0 ? message.timestamp() : time(rows),
        rows,
        decoded.failure() != null,
        problems.isEmpty()
            ? ""
            : "topic %s, partition %d, offset %d: %s"
                .formatted(topic, message.partition(), message.offset(), problems.get(0)));
  }

  private long time(List<Batch> rows) {
    if (rows.isEmpty() || rows.get(0).column(timeColumn).isNull(0)) {
      return Long.MIN_VALUE;
    }
    Column times = rows.get(0).column(timeColumn);
    if (times instanceof DoubleColumn) {
      long bits = Double.doubleToLongBits(times.getDouble(0));
      return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }
    return times.getLong(0);
  }
}
