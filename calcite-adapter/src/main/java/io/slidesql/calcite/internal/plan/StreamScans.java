package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.rel.BatchScan;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.source.SourceTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.metadata.RelColumnOrigin;
import org.apache.calcite.rel.stream.Delta;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.StreamableTable;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/** Replaces STREAM, which Calcite shows as a Delta, by marking the scans that are streams. */
final class StreamScans {
  /** Why one side of a join is taken for the stream, from the weakest reason up. */
  private enum Claim {
    NONE,
    GIVES_THE_TIME,
    DECLARED,
    ENDLESS
  }

  private final Set<List<String>> timeGivers = new HashSet<>();

  private StreamScans() {}

  static RelNode mark(RelNode root) {
    return new StreamScans().visit(root, false);
  }

  private RelNode visit(RelNode rel, boolean stream) {
    if (rel instanceof Delta delta) {
      return visit(delta.getInput(), true);
    }
    if (rel instanceof TableScan scan) {
      return scan(scan, stream);
    }
    if (stream && rel instanceof Project project && containsJoin(project)) {
      noteTimeGivers(project);
    }
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      inputs.add(visit(input, stream && streams(rel, inputs.size())));
    }
    return inputs.isEmpty() ? rel : rel.copy(rel.getTraitSet(), inputs);
  }

  private boolean streams(RelNode rel, int side) {
    if (!(rel instanceof Join join)) {
      return side == 0 || !(rel instanceof Correlate);
    }
    int rightOverLeft = claim(join.getRight()).compareTo(claim(join.getLeft()));
    boolean right =
        rightOverLeft > 0 || (rightOverLeft == 0 && join.getJoinType() == JoinRelType.RIGHT);
    return right == (side == 1);
  }

  private Claim claim(RelNode rel) {
    Claim claim = rel instanceof Delta ? Claim.DECLARED : Claim.NONE;
    if (rel instanceof TableScan scan) {
      claim = claim(scan.getTable());
    }
    for (RelNode input : rel.getInputs()) {
      Claim below = claim(input);
      claim = below.compareTo(claim) > 0 ? below : claim;
    }
    return claim;
  }

  private Claim claim(RelOptTable table) {
    SourceTable own = table.unwrap(SourceTable.class);
    if (own == null ? table.unwrap(StreamableTable.class) != null : own.source().endless()) {
      return Claim.ENDLESS;
    }
    if (own != null && own.isDeclaredStream()) {
      return Claim.DECLARED;
    }
    return timeGivers.contains(table.getQualifiedName()) ? Claim.GIVES_THE_TIME : Claim.NONE;
  }

  private static boolean containsJoin(RelNode rel) {
    return rel instanceof Join || rel.getInputs().stream().anyMatch(StreamScans::containsJoin);
  }

  /** Notes the tables that the times of OVER, TUMBLE and HOP come from. */
  private void noteTimeGivers(Project project) {
    List<RexNode> times = new ArrayList<>();
    project.accept(
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            over.getWindow().orderKeys.forEach(key -> times.add(key.left));
            return over;
          }

          @Override
          public RexNode visitCall(RexCall call) {
            if (call.isA(List.of(SqlKind.TUMBLE, SqlKind.HOP))) {
              times.add(call.getOperands().get(0));
            }
            return super.visitCall(call);
          }
        });
    for (int column : RelOptUtil.InputFinder.bits(times, null)) {
      Set<RelColumnOrigin> origins =
          project.getCluster().getMetadataQuery().getColumnOrigins(project.getInput(), column);
      if (origins != null) {
        origins.forEach(origin -> timeGivers.add(origin.getOriginTable().getQualifiedName()));
      }
    }
  }

  private static RelNode scan(TableScan scan, boolean stream) {
    RelOptTable table = scan.getTable();
    SourceTable own = table.unwrap(SourceTable.class);
    StreamableTable streamable = stream ? table.unwrap(StreamableTable.class) : null;
    Source source;
    if (own != null) {
      source = own.source();
    } else if (streamable != null && streamable.stream() instanceof ScannableTable rows) {
      source = new CalciteStream(Util.last(table.getQualifiedName()), rows, table.getRowType());
    } else {
      return scan;
    }
    ImmutableBitSet all = ImmutableBitSet.range(table.getRowType().getFieldCount());
    return new BatchScan(scan.getCluster(), table, source, stream, all);
  }
}
