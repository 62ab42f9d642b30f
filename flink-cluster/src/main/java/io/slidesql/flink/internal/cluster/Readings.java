package io.slidesql.flink.internal.cluster;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The example's input: sensors that report in turn, ten rows a second, with a rare spike. */
record Readings(String topic, int rows) {
  static final int PARTITIONS = 4;

  private static final int SENSORS = 8;
  private static final int MILLIS_APART = 100;
  private static final int ROWS_A_MINUTE = 60_000 / MILLIS_APART;
  private static final int SPIKE_EVERY = 4999;
  private static final LocalDateTime START = LocalDateTime.of(2026, 1, 1, 0, 0);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS");

  Iterable<ProducerRecord<String, String>> between(int from, int to) {
    return () -> IntStream.range(from, to).mapToObj(this::row).iterator();
  }

  /** Returns a much later row for each partition, which moves the watermark past all the others. */
  Iterable<ProducerRecord<String, String>> closing() {
    int later = rows + 2 * ROWS_A_MINUTE;
    return between(later, later + PARTITIONS);
  }

  int minutes() {
    return (rows + ROWS_A_MINUTE - 1) / ROWS_A_MINUTE;
  }

  private ProducerRecord<String, String> row(int row) {
    int sensor = row % SENSORS;
    double spike = (row + 1) % SPIKE_EVERY == 0 ? 15 : 0;
    double x = 20 + 5 * sensor + new SplittableRandom(row).nextGaussian() + spike;
    String time = START.plus((long) row * MILLIS_APART, ChronoUnit.MILLIS).format(TIME);
    String line = time + ",sensor" + sensor + "," + Math.rint(100 * x) / 100;
    return new ProducerRecord<>(topic, row % PARTITIONS, null, line);
  }
}
