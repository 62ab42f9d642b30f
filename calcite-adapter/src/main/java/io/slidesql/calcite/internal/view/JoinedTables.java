package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.live.InsertedTable;
import io.slidesql.calcite.internal.rel.BatchScan;
import java.util.List;
import org.apache.calcite.rel.RelNode;

/** The tables that INSERT fills, among all that an operator reads. */
final class JoinedTables {
  private final List<InsertedTable> tables;

  JoinedTables(RelNode operator) {
    tables =
        ViewPlan.scans(operator)
            .map(BatchScan::source)
            .filter(InsertedTable.class::isInstance)
            .map(InsertedTable.class::cast)
            .toList();
  }

  /** Returns a number that grows whenever one of them changes. */
  long version() {
    return tables.stream().mapToLong(InsertedTable::rowCount).sum();
  }
}
