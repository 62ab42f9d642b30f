package io.slidesql.calcite.internal.rule;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/** A rule that replaces one operator, or leaves it by returning null. */
final class SingleNodeRule<R extends RelNode> extends RelOptRule {
  private final Class<R> type;
  private final Function<R, @Nullable RelNode> rewrite;

  @SuppressWarnings("deprecation") // the alternative needs a generated configuration class
  SingleNodeRule(String name, Class<R> type, Function<R, @Nullable RelNode> rewrite) {
    super(operand(type, any()), name);
    this.type = type;
    this.rewrite = rewrite;
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    R rel = type.cast(call.rel(0));
    // An outer row's values are local variables of Calcite's generated code, out of our reach.
    RelNode replacement = outerVariables(rel).isEmpty() ? rewrite.apply(rel) : null;
    if (replacement != null) {
      call.transformTo(replacement);
    }
  }

  private static Set<CorrelationId> outerVariables(RelNode rel) {
    Set<CorrelationId> used = new HashSet<>();
    rel.getInputs().forEach(input -> used.addAll(outerVariables(input.stripped())));
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCorrelVariable(RexCorrelVariable variable) {
            used.add(variable.id);
            return variable;
          }
        });
    used.removeAll(rel.getVariablesSet());
    return used;
  }
}
