package io.slidesql.calcite.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.batch.ObjectColumn;
import io.slidesql.calcite.internal.batch.PointColumn;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.calcite.rel.RelFieldCollation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortOperatorTest {
  private static final QueryContext QUIET =
      new QueryContext() {
        @Override
        public void checkCancelled() {}

        @Override
        public void warn(Object topic, String message) {}

        @Override
        public void idle() {}

        @Override
        public void progress(long done, long total) {}
      };

  /** With the least memory every batch spills, and the runs are merged on two levels. */
  @ParameterizedTest
  @ValueSource(longs = {0, 20_000, Long.MAX_VALUE})
  void isStableInAnyAmountOfMemory(long memory) {
    Random random = new Random(4);
    List<Batch> batches = new ArrayList<>();
    long line = 0;
    for (int i = 0; i < 100; i++) {
      int size = random.nextInt(120);
      Column text = new ObjectColumn(size);
      Column number = new DoubleColumn(size);
      LongColumn lines = new LongColumn(size);
      for (int row = 0; row < size; row++) {
        text.set(row, random.nextInt(9) == 0 ? null : "é" + random.nextInt(4));
        number.set(row, random.nextInt(9) == 0 ? null : (double) random.nextInt(5));
        lines.setLong(row, line++);
      }
      batches.add(new Batch(List.of(text, number, new PointColumn(List.of(number))), size, lines));
    }
    List<List<Object>> expected = rows(BatchCursor.of(batches.iterator()));
    expected.sort(
        Comparator.<List<Object>, String>comparing(
                row -> (String) row.get(0), Comparator.nullsLast(Comparator.naturalOrder()))
            .thenComparing(
                row -> (Double) row.get(1), Comparator.nullsFirst(Comparator.reverseOrder())));

    List<RelFieldCollation> keys =
        List.of(
            new RelFieldCollation(0),
            new RelFieldCollation(
                1, RelFieldCollation.Direction.DESCENDING, RelFieldCollation.NullDirection.FIRST));
    assertThat(rows(new SortOperator(BatchCursor.of(batches.iterator()), keys, memory, QUIET)))
        .isEqualTo(expected);
  }

  @Test
  void longRowsComeInBatchesThatFitItsMemory() {
    Column text = new ObjectColumn(1);
    text.set(0, "x".repeat(10_000));
    BatchCursor input =
        BatchCursor.of(Collections.nCopies(200, new Batch(List.of(text), 1)).iterator());
    try (BatchCursor sorted =
        new SortOperator(input, List.of(new RelFieldCollation(0)), 1_000_000, QUIET)) {
      assertThat(sorted.next().size()).isOne();
      assertThat(rows(sorted)).hasSize(199);
    }
  }

  private static List<List<Object>> rows(BatchCursor cursor) {
    List<List<Object>> rows = new ArrayList<>();
    try (cursor) {
      for (Batch batch = cursor.next(); batch != null; batch = cursor.next()) {
        for (int row = 0; row < batch.size(); row++) {
          List<Object> values = new ArrayList<>(Arrays.asList(batch.row(row)));
          values.add(batch.place(row));
          rows.add(values);
        }
      }
    }
    return rows;
  }
}
