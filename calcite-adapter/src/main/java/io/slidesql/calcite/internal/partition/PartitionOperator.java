package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.sort.RowOrder;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;
import org.jspecify.annotations.Nullable;

/**
 * Appends the result of each call to rows that are sorted by partition; a batch is one partition.
 */
public final class PartitionOperator implements BatchCursor {
  private record Piece(Batch batch, int from, int to) {}

  private final BatchCursor input;
  private final RowOrder partitionOrder;
  private final RowOrder order;
  private final List<PartitionCall> calls;
  private final QueryContext context;
  private @Nullable Batch unread = new Batch(List.of(), 0);
  private int nextUnread;

  public PartitionOperator(
      BatchCursor input,
      List<RelFieldCollation> partitionKeys,
      List<RelFieldCollation> orderKeys,
      List<PartitionCall> calls,
      QueryContext context) {
    this.input = input;
    this.partitionOrder = new RowOrder(partitionKeys);
    this.order = new RowOrder(orderKeys);
    this.calls = calls;
    this.context = context;
  }

  @Override
  public @Nullable Batch next() {
    List<Piece> pieces = readPartition();
    return pieces.isEmpty() ? null : answer(join(pieces));
  }

  private List<Piece> readPartition() {
    List<Piece> pieces = new ArrayList<>();
    while (unread != null) {
      int from = nextUnread;
      Piece first = pieces.isEmpty() ? new Piece(unread, from, from) : pieces.get(0);
      while (nextUnread < unread.size()
          && partitionOrder.compare(first.batch(), first.from(), unread, nextUnread) == 0) {
        nextUnread++;
      }
      if (nextUnread > from) {
        pieces.add(new Piece(unread, from, nextUnread));
      }
      if (nextUnread < unread.size()) {
        break;
      }
      unread = input.next();
      nextUnread = 0;
    }
    return pieces;
  }

  private static Batch join(List<Piece> pieces) {
    int size = pieces.stream().mapToInt(piece -> piece.to() - piece.from()).sum();
    BatchBuilder rows = BatchBuilder.like(pieces.get(0).batch(), size);
    pieces.forEach(piece -> rows.add(piece.batch(), piece.from(), piece.to()));
    return rows.build();
  }

  private Batch answer(Batch rows) {
    Partition partition = new Partition(rows, order, context);
    List<Column> results = new ArrayList<>();
    for (PartitionCall call : calls) {
      Column column = Column.of(call.type(), rows.size());
      call.body().evaluate(partition, column);
      results.add(column);
    }
    return rows.append(results);
  }

  @Override
  public void close() {
    input.close();
  }
}
