package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.DecimalMark;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** One way of writing records. Threads may share it. */
public interface RecordFormat {
  /** Returns the position after the last whole record, or 0. The array has {@link Chunk#ROOM}. */
  int lastBoundary(byte[] bytes, int length);

  /** Refuses input that was cut short, given what follows its last boundary. */
  default void checkEnd(byte[] rest, int length, long line) {}

  /** Returns how numbers are taken until a cell proves otherwise. */
  DecimalMark decimalMark();

  /** Returns whether a later record may bring a column that earlier ones lack. */
  boolean findsKeysLate();

  /** Looks at every column except those that are {@code settled}, and ignores bad records. */
  Survey survey(Chunk chunk, Set<String> settled);

  /** Returns a decoder for one thread, whose batches hold the {@code wanted} columns. */
  RecordDecoder newDecoder(List<ColumnSpec> columns, BitSet wanted);
}
