package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.file.cell.BadCell;
import io.slidesql.calcite.internal.file.cell.CellReader;
import io.slidesql.calcite.internal.file.cell.CellType;
import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.cell.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a decoder's rows into batches, and decides what becomes of a bad row. */
final class RowCollector {
  // Operators work through a batch key by key, so a large one visits each key less often.
  private static final int MAX_ROWS = 1 << 14;

  private static final int MAX_CELLS = 1 << 17;
  private static final int MAX_CACHE_SLOTS = 1 << 13;

  private final String origin;
  private final boolean skipErrors;
  private final Notices notices = new Notices();
  // A slot for each wanted column, then for those that are only checked.
  private final List<ColumnSpec> specs = new ArrayList<>();
  private final int wantedCount;
  private final CellReader[] readers;
  private final Column[] columns;

  private List<Batch> batches = new ArrayList<>();
  private LongColumn lines = new LongColumn(0);
  private int capacity;
  private int row;
  private @Nullable String failure;

  RowCollector(String origin, List<ColumnSpec> all, BitSet wanted, boolean skipErrors) {
    this.origin = origin;
    this.skipErrors = skipErrors;
    wanted.stream().forEach(index -> specs.add(all.get(index)));
    wantedCount = specs.size();
    // Which rows are skipped must not depend on which columns a query asks for.
    for (int i = 0; skipErrors && i < all.size(); i++) {
      if (!wanted.get(i) && all.get(i).type() != CellType.VARCHAR) {
        specs.add(all.get(i));
      }
    }
    int cacheSlots = Math.min(MAX_CACHE_SLOTS, MAX_CELLS / 2 / Math.max(1, specs.size()));
    readers = specs.stream().map(s -> s.newReader(notices, cacheSlots)).toArray(CellReader[]::new);
    columns = new Column[specs.size()];
  }

  /** Returns the columns to be read, by slot. */
  List<ColumnSpec> specs() {
    return specs;
  }

  CellReader reader(int slot) {
    return readers[slot];
  }

  Column column(int slot) {
    return columns[slot];
  }

  Notices notices() {
    return notices;
  }

  /** Returns the index at which to write the next row, given a guess at how many are to come. */
  int nextRow(long rowsLeft) {
    if (row == capacity) {
      startBatch(rowsLeft);
    }
    return row;
  }

  private void startBatch(long rowsLeft) {
    endBatch();
    int most = Math.min(MAX_ROWS, MAX_CELLS / Math.max(1, columns.length));
    capacity = (int) Math.max(1, Math.min(most, rowsLeft));
    lines = new LongColumn(capacity);
    Arrays.setAll(columns, slot -> Column.of(specs.get(slot).field().type(), capacity));
  }

  /** Returns how many rows fit from the one that {@link #nextRow} gave. */
  int room() {
    return capacity - row;
  }

  /** Keeps rows that are on one line each. */
  void keepRows(long firstLine, int count) {
    for (int i = 0; i < count; i++) {
      lines.setLong(row + i, firstLine + i);
    }
    row += count;
  }

  void keepRow(long line) {
    lines.setLong(row++, line);
  }

  /** Takes a row that is not well formed. */
  void badRow(long line, String problem) {
    reject("line " + line + ": " + problem, "Add errors=skip to leave out such rows");
  }

  /** Takes a row with a cell that cannot be read, where {@code place} names its column. */
  void badCell(long line, String place, int slot, String text, BadCell bad) {
    String problem =
        "line " + line + ", " + place + ": " + Texts.quote(text) + " " + bad.getMessage();
    if (bad.remedy() != null) {
      failure = origin + ", " + problem + ".\n" + bad.remedy() + ".";
    } else {
      reject(
          problem,
          "Add errors=skip to leave out such rows, or types="
              + specs.get(slot).name()
              + ":varchar to read the column as text");
    }
  }

  private void reject(String problem, String remedy) {
    if (skipErrors) {
      notices.add(Notices.Kind.SKIPPED_ROW, () -> problem);
    } else {
      failure = origin + ", " + problem + ".\n" + remedy + ".";
    }
  }

  /** Stops the decoding, even if bad rows are skipped. */
  void fail(String message) {
    failure = message;
  }

  boolean hasFailed() {
    return failure != null;
  }

  private void endBatch() {
    if (row > 0) {
      batches.add(new Batch(Arrays.asList(columns).subList(0, wantedCount), row, lines));
    }
    row = 0;
    capacity = 0;
  }

  /**
   * Forgets the rows so far. Notices stay, as a reader gives none for a text that it has cached.
   */
  void discardRows() {
    endBatch();
    batches.clear();
  }

  /** Returns the rows so far, and starts afresh. */
  Decoded finish() {
    endBatch();
    Decoded decoded = new Decoded(batches, new Notices(), failure);
    decoded.notices().takeFrom(notices);
    batches = new ArrayList<>();
    failure = null;
    return decoded;
  }
}
