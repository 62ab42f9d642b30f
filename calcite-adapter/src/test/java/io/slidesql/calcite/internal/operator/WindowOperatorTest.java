package io.slidesql.calcite.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.Signature;
import io.slidesql.variance.VarianceSketch;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;

class WindowOperatorTest {
  @Test
  void aLargeBatchGivesItsSketchesAFewAtATime() {
    int rows = 1000;
    LongColumn keys = new LongColumn(rows);
    for (int row = 0; row < rows; row++) {
      keys.setLong(row, row % 3);
    }
    Measure sketches =
        new Measure(
            "WINDOW_VAR_SKETCH",
            Signature.of(Catalogue.aggregate("WINDOW_VAR_SKETCH"), List.of(ArgumentType.NUMBER))
                .bind(position -> null),
            null,
            null,
            null);
    WindowCall call =
        new WindowCall(
            sketches,
            SqlTypes.newFactory().createSqlType(SqlTypeName.VARBINARY),
            List.of(0),
            false,
            WindowCall.FOR_EVER);
    BatchCursor input = BatchCursor.of(List.of(new Batch(List.of(keys), rows)).iterator());

    int seen = 0;
    try (BatchCursor output = WindowOperator.open(input, List.of(call), null, null)) {
      for (Batch batch = output.next(); batch != null; batch = output.next()) {
        assertThat(batch.size()).isLessThan(100);
        for (int row = 0; row < batch.size(); row++, seen++) {
          byte[] sketch = ((ByteString) batch.lastColumn().get(row)).getBytes();
          assertThat(batch.column(0).getLong(row)).isEqualTo(seen % 3);
          assertThat(VarianceSketch.fromBytes(sketch).count()).isEqualTo(seen / 3 + 1);
        }
      }
    }
    assertThat(seen).isEqualTo(rows);
  }
}
