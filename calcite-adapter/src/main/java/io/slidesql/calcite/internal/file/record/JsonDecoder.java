package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.BadCell;
import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.cell.Texts;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decodes JSON objects. A key that an object lacks is NULL. */
final class JsonDecoder implements RecordDecoder {
  private static final int UNWANTED = -1;

  private final JsonScanner scanner;
  private final RowCollector rows;
  private final Map<String, Integer> slots = new HashMap<>();
  private final Map<String, Integer> slotsInAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final boolean[] seen;
  private final boolean readsAllColumns;
  private final boolean columnsDeclared;
  private @Nullable String newKey;

  JsonDecoder(JsonFormat format, List<ColumnSpec> columns, BitSet wanted) {
    scanner = new JsonScanner(format);
    rows = new RowCollector(format.origin(), columns, wanted, format.options().skipErrors());
    columns.forEach(spec -> slots.put(spec.key(), UNWANTED));
    seen = new boolean[rows.specs().size()];
    for (int slot = 0; slot < seen.length; slot++) {
      slots.put(rows.specs().get(slot).key(), slot);
    }
    slotsInAnyCase.putAll(slots);
    readsAllColumns = wanted.cardinality() == columns.size();
    columnsDeclared = format.options().columnsDeclared();
  }

  @Override
  public Decoded decode(Chunk chunk) {
    scanner.start(chunk);
    try {
      while (!rows.hasFailed() && scanner.nextRecord()) {
        readRecord(rows.nextRow(Math.max(16, chunk.nextLine() - scanner.line() + 1)));
      }
    } catch (QueryException notText) {
      rows.fail(String.valueOf(notText.getMessage()));
    }
    rows.notices().takeFrom(scanner.notices());
    return rows.finish();
  }

  private void readRecord(int row) {
    Arrays.fill(seen, false);
    newKey = null;
    boolean good = true;
    while (scanner.nextMember()) {
      good = good && readMember(row);
    }
    String fault = scanner.fault();
    if (good && fault != null) {
      rows.badRow(scanner.line(), fault);
    } else if (good) {
      keep(row);
    }
  }

  private void keep(int row) {
    boolean lacksKeys = false;
    for (int slot = 0; slot < seen.length; slot++) {
      if (!seen[slot]) {
        rows.column(slot).set(row, null);
        lacksKeys = true;
      }
    }
    rows.keepRow(scanner.line());
    // Whoever declares columns may want only some keys, but may also have misspelt one.
    String key = newKey;
    if (key != null && readsAllColumns && (lacksKeys || !columnsDeclared)) {
      rows.notices()
          .add(Notices.Kind.NEW_KEY, () -> Texts.quote(key) + " of line " + scanner.line());
    }
  }

  private boolean readMember(int row) {
    int slot = slotOf(scanner.key());
    if (slot == UNWANTED) {
      return true;
    }
    if (seen[slot]) {
      rows.badRow(scanner.line(), "the key " + Texts.quote(scanner.key()) + " occurs twice");
      return false;
    }
    seen[slot] = true;
    try {
      rows.reader(slot)
          .read(
              scanner.value(), 0, scanner.valueLength(), !scanner.isNull(), rows.column(slot), row);
      return true;
    } catch (BadCell bad) {
      rows.badCell(scanner.line(), "column " + scanner.key(), slot, scanner.text(), bad);
      return false;
    }
  }

  private int slotOf(String key) {
    Integer slot = slots.get(key);
    if (slot == null) {
      slot = slotsInAnyCase.get(key);
    }
    if (slot == null && newKey == null) {
      newKey = key;
    }
    return slot == null ? UNWANTED : slot;
  }
}
