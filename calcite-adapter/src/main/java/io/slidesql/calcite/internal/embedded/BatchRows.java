package io.slidesql.calcite.internal.embedded;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.avatica.util.AbstractCursor;
import org.jspecify.annotations.Nullable;

/** Avatica's cursor over batches. It never reads ahead, so a stream's newest row is not held. */
final class BatchRows extends AbstractCursor {
  private final BatchCursor batches;
  private Batch batch = new Batch(List.of(), 0);
  private int row;

  BatchRows(BatchCursor batches) {
    this.batches = batches;
  }

  @Override
  public boolean next() {
    row++;
    while (row >= batch.size()) {
      Batch more = batches.next();
      if (more == null) {
        return false;
      }
      batch = more;
      row = 0;
    }
    return true;
  }

  @Override
  protected Getter createGetter(int ordinal) {
    return new AbstractGetter() {
      @Override
      public @Nullable Object getObject() throws SQLException {
        if (row >= batch.size()) {
          throw new SQLException("the result set is not on a row");
        }
        Object value = batch.column(ordinal).get(row);
        wasNull[0] = value == null;
        return value;
      }
    };
  }

  @Override
  public void close() {
    batches.close();
  }
}
