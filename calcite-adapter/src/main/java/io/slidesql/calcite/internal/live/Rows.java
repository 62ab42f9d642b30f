package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.ObjectColumn;
import io.slidesql.calcite.internal.batch.ValueCodec;
import io.slidesql.calcite.internal.source.Field;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Measures, cuts down, writes and reads batches whose columns are a source's fields. */
public final class Rows {
  private static final int BATCH_BYTES = 96;
  private static final int COLUMN_BYTES = 56;
  private static final int PRIMITIVE_BYTES = 9;
  private static final long REFERENCE_BYTES = 4;

  private Rows() {}

  public static long count(List<Batch> batches) {
    return batches.stream().mapToLong(Batch::size).sum();
  }

  public static Batch only(Batch batch, BitSet wanted) {
    return batch.withColumns(wanted.stream().mapToObj(batch::column).toList());
  }

  /** Returns a batch whose cells have yet to be set. */
  public static Batch blank(List<Field> fields, int size) {
    return new Batch(fields.stream().map(field -> Column.of(field.type(), size)).toList(), size);
  }

  /** Returns roughly how much heap some batches take. */
  public static long sizeInBytes(List<Batch> batches) {
    long bytes = 0;
    for (Batch batch : batches) {
      bytes += BATCH_BYTES;
      for (Column column : batch.columns()) {
        bytes += COLUMN_BYTES;
        if (column instanceof ObjectColumn) {
          for (int row = 0; row < batch.size(); row++) {
            bytes += sizeOf(column.get(row));
          }
        } else {
          bytes += (long) PRIMITIVE_BYTES * batch.size();
        }
      }
    }
    return bytes;
  }

  /** Returns roughly how much heap a boxed value takes, with the reference to it. */
  public static long sizeOf(@Nullable Object value) {
    if (value instanceof String text) {
      return REFERENCE_BYTES + 44 + text.length();
    }
    if (value instanceof ByteString bytes) {
      return REFERENCE_BYTES + 36 + bytes.length();
    }
    if (value instanceof List<?> list) {
      return REFERENCE_BYTES + 40 + list.stream().mapToLong(Rows::sizeOf).sum();
    }
    return REFERENCE_BYTES + (value == null ? 0 : 24);
  }

  /** Writes the number of batches, then each one's size and its values, column by column. */
  public static void write(DataOutput out, List<Batch> batches) throws IOException {
    out.writeInt(batches.size());
    for (Batch batch : batches) {
      out.writeInt(batch.size());
      for (Column column : batch.columns()) {
        for (int row = 0; row < batch.size(); row++) {
          ValueCodec.write(out, column.get(row));
        }
      }
    }
  }

  public static List<Batch> read(DataInput in, List<Field> fields) throws IOException {
    List<Batch> batches = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Batch batch = blank(fields, in.readInt());
      for (Column column : batch.columns()) {
        for (int row = 0; row < batch.size(); row++) {
          column.set(row, ValueCodec.read(in));
        }
      }
      batches.add(batch);
    }
    return batches;
  }

  /** Words an amount of memory for a message. */
  public static String describeBytes(long bytes) {
    return bytes >= 10 << 20 ? (bytes >> 20) + " MB" : bytes + " bytes";
  }
}
