package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.FunctionException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;

/** The calls under OVER in a projection. */
public final class Overs {
  private Overs() {}

  static Set<RexOver> in(Project project) {
    Set<RexOver> found = new LinkedHashSet<>();
    project.accept(
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            found.add(over);
            return over;
          }
        });
    return found;
  }

  /** Returns the projection over an operator whose last columns answer {@code moved}. */
  static RelNode replace(Project project, List<RexOver> moved, RelNode operator) {
    int firstResult = operator.getRowType().getFieldCount() - moved.size();
    RexShuttle toResults =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            int position = moved.indexOf(over);
            return position < 0 ? over : new RexInputRef(firstResult + position, over.getType());
          }
        };
    return Columns.replacing(project, operator, toResults.apply(project.getProjects()));
  }

  /** Returns whether any call is left to Calcite's operator, refusing one that it gets wrong. */
  public static boolean anyLeftIn(RelNode rel) {
    Set<RexOver> left = rel instanceof Project project ? in(project) : Set.of();
    left.forEach(Overs::checkForCalcite);
    boolean found = !left.isEmpty();
    for (RelNode input : rel.getInputs()) {
      found |= anyLeftIn(input);
    }
    return found;
  }

  private static void checkForCalcite(RexOver over) {
    RexWindow window = over.getWindow();
    boolean rangeOffset =
        !window.isRows()
            && (window.getLowerBound().getOffset() != null
                || window.getUpperBound().getOffset() != null);
    if (rangeOffset || over.isDistinct() || over.ignoreNulls() || over.isA(SqlKind.NTH_VALUE)) {
      String what =
          rangeOffset
              ? "a RANGE frame with an offset"
              : over.isDistinct() ? "DISTINCT" : over.ignoreNulls() ? "IGNORE NULLS" : "OVER";
      throw QueryException.at(
          new FunctionException(
              over.getAggOperator().getName(),
              what + " does not work with this function, or within this correlated subquery"),
          over.getParserPosition());
    }
  }
}
