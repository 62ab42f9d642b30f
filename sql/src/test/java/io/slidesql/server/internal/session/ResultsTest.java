package io.slidesql.server.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.ObjectColumn;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.metadata.JdbcTypes;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void readsOnlyAFewLongRowsAhead() {
    Column text = new ObjectColumn(1);
    text.set(0, "x".repeat(1 << 20));
    Iterator<Batch> rows = Collections.nCopies(10, new Batch(List.of(text), 1)).iterator();
    try (Database database = new Database()) {
      Session session = new Session(database);
      Cancellation cancellation = Cancellation.unset();
      Results results =
          new Results(
              new Run(session, List.of(), cancellation),
              cancellation.flag(),
              new WireRows(JdbcTypes.signature("", session.prepare("VALUES ('x')"))));
      // The interrupt ends the reading where it would first wait for the client.
      Thread.currentThread().interrupt();
      results.readAll(BatchCursor.of(rows), Thread::interrupted);
      assertThat(rows).toIterable().hasSize(8);
    }
  }
}
