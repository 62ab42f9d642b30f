package io.slidesql.calcite.internal.sort;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.batch.ValueCodec;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows in a temporary file, which goes when the run is closed or the process dies. */
final class SpilledRun implements BatchCursor {
  private final FileChannel file;
  private @Nullable Batch shape;
  private long batches;

  private SpilledRun() throws IOException {
    file =
        FileChannel.open(
            Files.createTempFile("slidesql-sort-", ".tmp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Writes out all the rows and closes their cursor. */
  static SpilledRun of(BatchCursor rows) {
    SpilledRun run = null;
    try (rows) {
      run = new SpilledRun();
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        run.write(batch);
      }
      run.file.position(0);
      return run;
    } catch (IOException | RuntimeException e) {
      if (run != null) {
        run.close();
      }
      throw e instanceof IOException ? failure(e) : (RuntimeException) e;
    }
  }

  private void write(Batch batch) throws IOException {
    if (shape == null) {
      shape = batch.select(new int[0], 0);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(batch.size());
    for (Column column : stored(batch)) {
      write(out, column, batch.size());
    }
    DataOutputStream target = new DataOutputStream(Channels.newOutputStream(file));
    target.write(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.size()).array());
    bytes.writeTo(target);
    batches++;
  }

  private static void write(DataOutput out, Column column, int rows) throws IOException {
    for (int row = 0; row < rows; row++) {
      ValueCodec.write(out, column.get(row));
    }
  }

  @Override
  public @Nullable Batch next() {
    if (shape == null || batches == 0) {
      return null;
    }
    batches--;
    try {
      DataInputStream source = new DataInputStream(Channels.newInputStream(file));
      byte[] bytes = new byte[source.readInt()];
      source.readFully(bytes);
      DataInput in = new DataInputStream(new ByteArrayInputStream(bytes));
      int rows = in.readInt();
      List<Column> columns = new ArrayList<>();
      for (Column model : stored(shape)) {
        columns.add(read(in, model.blank(rows), rows));
      }
      LongColumn lines =
          shape.lines() == null ? null : (LongColumn) columns.remove(columns.size() - 1);
      return new Batch(columns, rows, lines);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static Column read(DataInput in, Column column, int rows) throws IOException {
    for (int row = 0; row < rows; row++) {
      column.set(row, ValueCodec.read(in));
    }
    return column;
  }

  private static List<Column> stored(Batch batch) {
    LongColumn lines = batch.lines();
    return lines == null ? batch.columns() : batch.append(List.of(lines)).columns();
  }

  private static QueryException failure(Exception cause) {
    return new QueryException(
        "the sort cannot use its temporary file in %s (-Djava.io.tmpdir): %s"
            .formatted(System.getProperty("java.io.tmpdir"), cause.getMessage()),
        cause);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
