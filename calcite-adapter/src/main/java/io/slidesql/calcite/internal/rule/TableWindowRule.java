package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.partition.Edge;
import io.slidesql.calcite.internal.partition.FrameAggregate;
import io.slidesql.calcite.internal.partition.FrameShape;
import io.slidesql.calcite.internal.partition.OtherRow;
import io.slidesql.calcite.internal.partition.PartitionCall;
import io.slidesql.calcite.internal.partition.Ranks;
import io.slidesql.calcite.internal.rel.BatchSort;
import io.slidesql.calcite.internal.rel.TableWindow;
import io.slidesql.internal.function.Accumulator;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Moves a projection's OVER calls that share their PARTITION BY and ORDER BY into one {@link
 * TableWindow}. It takes what {@link WindowRule} has left, and leaves to Calcite only aggregates
 * that have no accumulator.
 */
final class TableWindowRule {
  private final RelNode input;
  private final RexBuilder rexBuilder;
  private final Columns columns;

  private TableWindowRule(RelNode input) {
    this.input = input;
    this.rexBuilder = input.getCluster().getRexBuilder();
    this.columns = new Columns(input);
  }

  static @Nullable RelNode convert(LogicalProject project, Collection<RexOver> overs) {
    TableWindowRule rule = new TableWindowRule(project.getInput());
    List<RexOver> moved = new ArrayList<>();
    List<PartitionCall> calls = new ArrayList<>();
    for (RexOver over : overs) {
      PartitionCall.Body body =
          moved.isEmpty() || sortsAlike(moved.get(0).getWindow(), over.getWindow())
              ? rule.body(over)
              : null;
      if (body != null) {
        moved.add(over);
        calls.add(new PartitionCall(over.toString(), over.getType(), body));
      }
    }
    return moved.isEmpty()
        ? null
        : Overs.replace(project, moved, rule.operator(moved.get(0).getWindow(), calls));
  }

  private static boolean sortsAlike(RexWindow one, RexWindow other) {
    return one.partitionKeys.equals(other.partitionKeys) && one.orderKeys.equals(other.orderKeys);
  }

  private RelNode operator(RexWindow window, List<PartitionCall> calls) {
    List<RelFieldCollation> partition =
        window.partitionKeys.stream().map(columns::indexOf).map(RelFieldCollation::new).toList();
    List<RelFieldCollation> order = window.orderKeys.stream().map(columns::sortKey).toList();
    List<RelFieldCollation> keys = Stream.concat(partition.stream(), order.stream()).toList();
    RelNode rows = columns.build();
    return new TableWindow(
        keys.isEmpty() ? rows : new BatchSort(rows, keys), partition, order, calls);
  }

  private PartitionCall.@Nullable Body body(RexOver over) {
    return switch (over.getKind()) {
      case RANK -> Ranks::rank;
      case DENSE_RANK -> Ranks::denseRank;
      case PERCENT_RANK -> Ranks::percentRank;
      case CUME_DIST -> Ranks::cumulativeDistribution;
      case NTILE -> Ranks.tiles(columns.indexOf(over.getOperands().get(0)));
      case FIRST_VALUE -> otherRow(over).first(frame(over));
      case LAST_VALUE -> otherRow(over).last(frame(over));
      case NTH_VALUE -> otherRow(over).nth(frame(over), columns.indexOf(over.getOperands().get(1)));
      case LEAD, LAG -> shifted(over);
      default -> aggregate(over);
    };
  }

  private OtherRow otherRow(RexOver over) {
    return new OtherRow(column(over.getType(), over.getOperands().get(0)), over.ignoreNulls());
  }

  private PartitionCall.Body shifted(RexOver over) {
    List<RexNode> operands = over.getOperands();
    RexNode offset =
        operands.size() > 1 ? operands.get(1) : rexBuilder.makeExactLiteral(BigDecimal.ONE);
    RexNode fallback =
        operands.size() > 2 ? operands.get(2) : rexBuilder.makeNullLiteral(over.getType());
    return otherRow(over)
        .shifted(over.isA(SqlKind.LEAD), columns.indexOf(offset), column(over.getType(), fallback));
  }

  private PartitionCall.@Nullable Body aggregate(RexOver over) {
    CallBinder binder = new CallBinder(input, over);
    Accumulator.Factory factory = binder.factory(binder.ownWindow());
    if (factory == null) {
      return null;
    }
    RexNode filter = binder.filter();
    Measure measure =
        new Measure(
            over.toString(),
            factory,
            binder.input(columns),
            binder.time(columns),
            filter == null ? null : new Measure.Filter(columns.indexOf(filter), false));
    return new FrameAggregate(measure, frame(over));
  }

  private FrameShape frame(RexOver over) {
    RexWindow window = over.getWindow();
    return new FrameShape(
        edge(window, window.getLowerBound(), false),
        edge(window, window.getUpperBound(), true),
        window.getExclude());
  }

  private Edge edge(RexWindow window, RexWindowBound bound, boolean end) {
    if (bound.isUnbounded()) {
      return bound.isPreceding() ? Edge.FIRST : Edge.LAST;
    }
    RexNode offset = bound.getOffset();
    if (offset == null) {
      return window.isRows() ? Edge.currentRow(end) : Edge.peers(end);
    }
    if (window.isRows()) {
      return Edge.rowsAway(columns.indexOf(offset), bound.isFollowing(), end);
    }
    RexFieldCollation order = window.orderKeys.get(0);
    RelDataType type = rangeType(order.left.getType(), offset.getType());
    RexNode key = rexBuilder.ensureType(type, order.left, true);
    boolean isTime = SqlTypeUtil.isDatetime(type);
    RexNode step = isTime ? offset : rexBuilder.ensureType(type, offset, true);
    if (bound.isFollowing() == order.getDirection().isDescending()) {
      step = rexBuilder.makeCall(SqlStdOperatorTable.UNARY_MINUS, step);
    }
    RexNode limit =
        rexBuilder.makeCall(
            type,
            isTime ? SqlStdOperatorTable.DATETIME_PLUS : SqlStdOperatorTable.PLUS,
            List.of(key, step));
    return Edge.valueOf(
        columns.sortKey(new RexFieldCollation(key, order.right)), columns.indexOf(limit), end);
  }

  /** Returns a type in which a key plus or minus an offset neither overflows nor is cut. */
  private RelDataType rangeType(RelDataType key, RelDataType offset) {
    RelDataTypeFactory types = rexBuilder.getTypeFactory();
    RelDataType type;
    if (SqlTypeUtil.isDatetime(key)) {
      type = types.createSqlType(SqlTypeName.TIMESTAMP);
    } else if (SqlTypeUtil.isExactNumeric(key) && SqlTypeUtil.isExactNumeric(offset)) {
      int digits = types.getTypeSystem().getMaxPrecision(SqlTypeName.DECIMAL);
      int scale = Math.max(key.getScale(), offset.getScale());
      type = types.createSqlType(SqlTypeName.DECIMAL, digits, scale);
    } else {
      type = types.createSqlType(SqlTypeName.DOUBLE);
    }
    return types.createTypeWithNullability(type, true);
  }

  private int column(RelDataType type, RexNode value) {
    return columns.indexOf(rexBuilder.ensureType(type, value, true));
  }
}
