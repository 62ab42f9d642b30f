package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.rel.BatchFilter;
import io.slidesql.calcite.internal.rel.BatchProject;
import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.BatchScan;
import io.slidesql.calcite.internal.rel.StreamAggregate;
import io.slidesql.calcite.internal.rel.StreamHop;
import io.slidesql.calcite.internal.rel.StreamJoin;
import io.slidesql.calcite.internal.rel.StreamOrder;
import io.slidesql.calcite.internal.rel.StreamWindow;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a materialized view, cut at the GROUP BY that reads its stream.
 *
 * @param beneath the operators between the scan and the aggregate, from the scan up
 */
public record ViewPlan(
    BatchRel root, StreamAggregate aggregate, List<RelNode> beneath, BatchScan scan) {
  private static final String EXAMPLE =
      "SELECT sensor, WINDOW_VAR(x, 1000) FROM readings GROUP BY sensor";

  /** Cuts a plan, or refuses it. Returns null if it reads no endless stream. */
  public static @Nullable ViewPlan of(BatchRel root) {
    List<BatchScan> streams = scans(root).filter(scan -> scan.source().endless()).toList();
    if (streams.isEmpty()) {
      return null;
    }
    if (streams.size() > 1) {
      throw refusal(
          "read a stream more than once, or two streams",
          "make a materialized view for each, and join those in a VIEW");
    }
    BatchScan scan = streams.get(0);
    List<RelNode> path = pathUp(root, scan);
    for (int i = 0; i < path.size(); i++) {
      if (path.get(i) instanceof StreamAggregate aggregate) {
        List<RelNode> beneath = List.copyOf(path.subList(0, i));
        beneath.forEach(ViewPlan::checkBeneath);
        checkStorable(aggregate.getInput().getRowType());
        return new ViewPlan(root, aggregate, beneath, scan);
      }
      if (path.get(i) instanceof Aggregate aggregate) {
        throw refusal(
            "save the state of this GROUP BY " + aggregate.getAggCallList(),
            "use a plain GROUP BY with COUNT, SUM, AVG, MIN, MAX, VAR_*, STDDEV_* and the WINDOW_*"
                + " functions, and DISTINCT of one value at a time");
      }
      if (path.get(i) instanceof StreamWindow) {
        throw refusal(
            "save the state of OVER on a stream",
            "give the window as an argument and use GROUP BY, as in " + EXAMPLE);
      }
    }
    throw refusal(
        "keep every row of a stream",
        "aggregate them, as in " + EXAMPLE + ", or use CREATE VIEW and SELECT STREAM");
  }

  static Stream<BatchScan> scans(RelNode rel) {
    return nodes(rel).filter(BatchScan.class::isInstance).map(BatchScan.class::cast);
  }

  private static Stream<RelNode> nodes(RelNode rel) {
    return Stream.concat(Stream.of(rel), rel.getInputs().stream().flatMap(ViewPlan::nodes));
  }

  /** Returns the operators above a scan, from the lowest. */
  private static List<RelNode> pathUp(RelNode rel, BatchScan scan) {
    for (RelNode input : rel.getInputs()) {
      if (scans(input).anyMatch(scan::equals)) {
        List<RelNode> path = pathUp(input, scan);
        path.add(rel);
        return path;
      }
    }
    return new ArrayList<>();
  }

  private static void checkBeneath(RelNode rel) {
    if (rel instanceof StreamOrder) {
      checkStorable(rel.getRowType());
    } else if (rel instanceof StreamJoin join) {
      nodes(join.getRight()).forEach(ViewPlan::checkJoined);
    } else if (!(rel instanceof BatchProject
        || rel instanceof BatchFilter
        || rel instanceof StreamHop)) {
      throw refusal(
          "sort, limit, unite or unnest a stream's rows, or run this join or subquery on them",
          "beneath GROUP BY, use only WHERE, expressions, TUMBLE, HOP, and inner or left joins to"
              + " tables");
    }
    checkRepeatable(rel);
  }

  private static void checkJoined(RelNode rel) {
    if (rel instanceof TableScan
        || (rel instanceof BatchScan scan && scan.source() instanceof MaterializedView)) {
      throw refusal(
          "join a stream to another materialized view or to another adapter's table",
          "copy the rows into a table with INSERT ... SELECT, or join after GROUP BY");
    }
    checkRepeatable(rel);
  }

  /** After a crash, logged rows must give what they gave the first time. */
  private static void checkRepeatable(RelNode rel) {
    RexShuttle check =
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            SqlOperator function = call.getOperator();
            if (function.isDynamicFunction() || !function.isDeterministic()) {
              throw refusal(
                  "use %s before GROUP BY, since its value changes".formatted(function.getName()),
                  "insert it as a column, or name a window of time, as in"
                      + " WINDOW_AVG(x, INTERVAL '1' HOUR, ts)");
            }
            return super.visitCall(call);
          }
        };
    if (!(rel instanceof BatchRel)) {
      rel.accept(check);
    }
    // Batch operators show their expressions only to EXPLAIN.
    rel.explain(
        new RelWriterImpl(new PrintWriter(new StringWriter())) {
          @Override
          protected void explain_(RelNode node, List<Pair<String, @Nullable Object>> terms) {
            for (Pair<String, @Nullable Object> term : terms) {
              if (term.right instanceof RexNode expression) {
                expression.accept(check);
              }
            }
          }
        });
  }

  private static void checkStorable(RelDataType row) {
    for (RelDataTypeField field : row.getFieldList()) {
      RelDataType type = field.getType();
      while (type.getComponentType() != null) {
        type = type.getComponentType();
      }
      if (!(SqlTypeUtil.isNumeric(type)
          || SqlTypeUtil.isString(type)
          || SqlTypeUtil.isDatetime(type)
          || SqlTypeUtil.isInterval(type)
          || SqlTypeUtil.isBoolean(type)
          || SqlTypeUtil.isNull(type))) {
        throw refusal("save values of type " + type, "CAST them to VARCHAR or to a number");
      }
    }
  }

  private static QueryException refusal(String what, String instead) {
    return new QueryException("a materialized view cannot " + what + "; " + instead);
  }
}
