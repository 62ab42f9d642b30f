package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.store.Bytes;
import java.io.DataInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A table that INSERT fills. It is held in memory, and each batch is a part of its checkpoint. */
public final class InsertedTable implements Insertable {
  private static final int MERGE_UP_TO_ROWS = 256;

  private final long id;
  private final String name;
  private final List<Field> fields;
  private final Journal journal;
  private final Budget.Account account;
  private final List<Batch> batches = new ArrayList<>();
  private int saved;
  private long rowCount;
  private long bytes;
  private volatile @Nullable String ending;

  public InsertedTable(long id, String name, List<Field> fields, Journal journal, Budget budget) {
    this.id = id;
    this.name = name;
    this.fields = fields;
    this.journal = journal;
    this.account = budget.newAccount();
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public boolean endless() {
    return false;
  }

  /** Returns the number of rows, which changes whenever the table does. */
  public synchronized long rowCount() {
    return rowCount;
  }

  @Override
  public synchronized BatchCursor open(BitSet wanted, QueryContext context) {
    checkNotEnded();
    return BatchCursor.of(List.copyOf(batches).iterator()).map(batch -> Rows.only(batch, wanted));
  }

  /** It runs alone, so that a view that joins the table sees it at the same row when replayed. */
  @Override
  public void insert(List<Batch> rows) {
    long more = Rows.sizeInBytes(rows);
    journal.commitAlone(
        id, new Journal.Change(() -> admit(more), out -> Rows.write(out, rows), () -> add(rows)));
  }

  private void admit(long more) {
    checkNotEnded();
    String excess = account.excess(more);
    if (!excess.isEmpty()) {
      throw new QueryException(
          "the table %s has no room for these rows, so none was inserted: %s"
              .formatted(name, excess));
    }
  }

  private synchronized void add(List<Batch> rows) {
    for (Batch batch : rows) {
      rowCount += batch.size();
      Batch whole = batch;
      int last = batches.size() - 1;
      if (last >= 0 && batches.get(last).size() + batch.size() <= MERGE_UP_TO_ROWS) {
        Batch tail = batches.remove(last);
        bytes -= Rows.sizeInBytes(List.of(tail));
        saved = Math.min(saved, last);
        BatchBuilder both = BatchBuilder.like(tail, tail.size() + batch.size());
        both.add(tail, 0, tail.size());
        both.add(batch, 0, batch.size());
        whole = both.build();
      }
      batches.add(whole);
      bytes += Rows.sizeInBytes(List.of(whole));
    }
    account.set(bytes);
  }

  @Override
  public void end(String reason) {
    ending = reason;
    account.set(0);
  }

  private void checkNotEnded() {
    if (ending != null) {
      throw new QueryException("the table " + name + " " + ending);
    }
  }

  @Override
  public synchronized void saveChanges(BiConsumer<Integer, byte[]> parts) {
    for (; saved < batches.size(); saved++) {
      parts.accept(saved, Bytes.of(out -> Rows.write(out, List.of(batches.get(saved)))));
    }
  }

  @Override
  public synchronized void restore(List<byte[]> parts) throws IOException {
    for (byte[] part : parts) {
      batches.addAll(Rows.read(Bytes.reader(part), fields));
    }
    saved = batches.size();
    rowCount = Rows.count(batches);
    bytes = Rows.sizeInBytes(batches);
    account.set(bytes);
  }

  @Override
  public void redo(DataInput change) throws IOException {
    add(Rows.read(change, fields));
  }
}
