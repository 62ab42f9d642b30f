package io.slidesql.calcite.internal.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** An input's columns, followed by the expressions that an operator needs as columns too. */
final class Columns {
  private final RelNode input;
  private final List<RexNode> expressions;

  Columns(RelNode input) {
    this.input = input;
    this.expressions =
        new ArrayList<>(input.getCluster().getRexBuilder().identityProjects(input.getRowType()));
  }

  int indexOf(RexNode expression) {
    if (expression instanceof RexInputRef ref) {
      return ref.getIndex();
    }
    if (!expressions.contains(expression)) {
      expressions.add(expression);
    }
    return expressions.indexOf(expression);
  }

  RelFieldCollation sortKey(RexFieldCollation key) {
    return new RelFieldCollation(indexOf(key.left), key.getDirection(), key.getNullDirection());
  }

  /** Returns the input, with the expressions asked for so far. */
  RelNode build() {
    List<String> names = new ArrayList<>(input.getRowType().getFieldNames());
    if (names.size() == expressions.size()) {
      return input;
    }
    while (names.size() < expressions.size()) {
      names.add("$e" + names.size());
    }
    return LogicalProject.create(input, List.of(), expressions, names, Set.of());
  }

  /** Returns a projection of {@code input} that takes the place of {@code replaced}. */
  static RelNode replacing(RelNode replaced, RelNode input, List<RexNode> expressions) {
    List<RexNode> typed = new ArrayList<>();
    for (int i = 0; i < expressions.size(); i++) {
      typed.add(
          input
              .getCluster()
              .getRexBuilder()
              .ensureType(
                  replaced.getRowType().getFieldList().get(i).getType(),
                  expressions.get(i),
                  false));
    }
    return LogicalProject.create(input, List.of(), typed, replaced.getRowType(), Set.of());
  }
}
