package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.store.Bytes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Some rows of a followed stream.
 *
 * @param position where to go on after them
 * @param skipped how many bad records among them were left out
 * @param notice what the user should know about them, or blank
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared, and its bytes never change
public record Delivery(List<Batch> rows, byte[] position, long skipped, String notice) {
  public void writeTo(DataOutput out) throws IOException {
    Rows.write(out, rows);
    Bytes.writeBlob(out, position);
    out.writeLong(skipped);
    Bytes.writeText(out, notice);
  }

  public static Delivery read(DataInput in, List<Field> fields) throws IOException {
    return new Delivery(
        Rows.read(in, fields), Bytes.readBlob(in), in.readLong(), Bytes.readText(in));
  }
}
