package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.BatchScan;
import io.slidesql.calcite.internal.rel.BatchSort;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.calcite.internal.rel.StreamAggregate;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Uncollect;

/** Refuses a plan in which some operator would wait for the end of an endless stream. */
final class EmissionCheck {
  private EmissionCheck() {}

  /**
   * Checks a whole plan.
   *
   * @param saysStream whether the statement says STREAM; without it, its reader expects an end
   */
  static void check(RelNode root, boolean saysStream) {
    if (!saysStream) {
      endlessScan(root)
          .ifPresent(
              scan -> {
                throw new QueryException(
                    ("%s is an endless stream, so this query would never end; write SELECT STREAM to"
                            + " follow it, or read a MATERIALIZED VIEW of it")
                        .formatted(scan.name()));
              });
    }
    check(root);
  }

  private static void check(RelNode rel) {
    rel.getInputs().forEach(EmissionCheck::check);
    for (int side = 0; side < rel.getInputs().size(); side++) {
      RelNode input = rel.getInput(side);
      if (Flow.of(input) == Flow.ENDLESS && !passesRowsOn(rel, side)) {
        throw new QueryException(
            "this query could never give all its rows, since %s never ends and %s"
                .formatted(endlessScan(input).orElseThrow().name(), reason(rel)));
      }
    }
  }

  private static boolean passesRowsOn(RelNode rel, int side) {
    if (rel instanceof BatchRel) {
      return Flow.of(rel) != Flow.FINITE;
    }
    return rel instanceof Project
        || rel instanceof Filter
        || rel instanceof Uncollect
        || (rel instanceof Correlate && side == 0);
  }

  private static String reason(RelNode rel) {
    if (rel instanceof BatchSort) {
      return "ORDER BY waits for the last row; leave it out, as rows come in the stream's order";
    }
    if (rel instanceof StreamAggregate) {
      return "an aggregate or DISTINCT waits for the last row; add TUMBLE(time, INTERVAL '1' MINUTE)"
          + " to GROUP BY, use OVER (... ROWS UNBOUNDED PRECEDING), or create a MATERIALIZED VIEW";
    }
    if (rel instanceof Aggregate aggregate) {
      return aggregate.getAggCallList().stream()
          .map(call -> call.getAggregation().getName())
          .collect(
              Collectors.joining(
                  ", ",
                  "this GROUP BY (",
                  ") waits for the last row; on a stream, use a plain GROUP BY with COUNT, SUM,"
                      + " AVG, MIN, MAX, VAR_*, STDDEV_* and the WINDOW_* functions"));
    }
    if (rel instanceof Join || rel instanceof Correlate) {
      return "this join or subquery waits for its last row; join one stream to finite tables,"
          + " with an inner join or with the stream on the left of a LEFT JOIN";
    }
    return rel instanceof SetOp
        ? "a UNION, INTERSECT or EXCEPT reads one input after another; run a query for each stream"
        : rel.getRelTypeName().replace("Logical", "")
            + " waits for the last row; put a LIMIT in a subquery on the stream";
  }

  private static Optional<BatchScan> endlessScan(RelNode rel) {
    if (rel instanceof BatchScan scan) {
      return Optional.of(scan).filter(found -> found.source().endless());
    }
    return rel.getInputs().stream().flatMap(input -> endlessScan(input).stream()).findFirst();
  }
}
