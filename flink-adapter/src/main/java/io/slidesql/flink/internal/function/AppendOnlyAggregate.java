package io.slidesql.flink.internal.function;

import io.slidesql.flink.internal.state.SketchState;
import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.Signature;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.table.types.logical.LogicalType;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of the catalogue, as Flink calls it. It has no {@code retract} method, so the
 * planner refuses bounded frames and updating input, and names this class when it does.
 */
public class AppendOnlyAggregate extends AggregateFunction<@Nullable Object, SketchState>
    implements SpecializedFunction {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final List<LogicalType> types;

  private transient @Nullable ConstantBinder binder;

  public AppendOnlyAggregate(String name) {
    this(name, List.of());
  }

  AppendOnlyAggregate(String name, List<LogicalType> types) {
    this.name = name;
    this.types = types;
  }

  @Override
  public final TypeInference getTypeInference(DataTypeFactory factory) {
    return new CheckedArguments(definition().usage(), this::check)
        .returning(FlinkValues.of(definition().result()))
        .accumulatorTypeStrategy(TypeStrategies.explicit(SketchState.TYPE))
        .build();
  }

  /** Flink splits an aggregate into parts if it has {@code merge}, which a row window cannot. */
  @Override
  public final UserDefinedFunction specialize(SpecializedContext context) {
    List<LogicalType> given = CheckedArguments.types(context.getCallContext());
    int last = 1 + definition().constants().size();
    boolean countsRows =
        last < given.size() && FlinkValues.typeOf(given.get(last)) == ArgumentType.NUMBER;
    return countsRows
        ? new AppendOnlyAggregate(name, given)
        : new AppendOnlyMergingAggregate(name, given);
  }

  @Override
  public final SketchState createAccumulator() {
    return new SketchState();
  }

  public final void accumulate(SketchState state, @Nullable Object... row) {
    try {
      RunningCall running = resume(state);
      if (running == null) {
        BoundCall bound = binder().bindRow(row);
        running = new RunningCall(bound, bound.call().create(), false);
        state.set(running);
      }
      checkConstants(running, row);
      int time = binder().signature().timePosition();
      running
          .aggregation()
          .addRow(
              FlinkValues.convert(row[0], types.get(0)),
              time == Signature.ABSENT ? null : FlinkValues.convert(row[time], types.get(time)));
    } catch (IllegalArgumentException e) {
      throw new FunctionException(name, e);
    }
  }

  @Override
  public final @Nullable Object getValue(SketchState state) {
    RunningCall running = resume(state);
    return running == null ? definition().resultOfNoRows() : running.aggregation().result();
  }

  final @Nullable RunningCall resume(SketchState state) {
    return state.resume(RunningCall.class, bytes -> RunningCall.read(bytes, binder()));
  }

  private void checkConstants(RunningCall running, @Nullable Object[] row) {
    int changed = binder().changedConstant(running.bound(), row);
    if (changed != Signature.ABSENT) {
      FunctionException problem = binder().signature().notConstant(changed);
      throw running.restored()
          ? new IllegalStateException(
              problem.getMessage()
                  + ", and the same as in the saved state, which has "
                  + running.bound().constants())
          : problem;
    }
  }

  /** Constants that are not literals are checked on the first row. */
  private void check(CallContext call) {
    List<ArgumentType> given = CheckedArguments.argumentTypes(call);
    Signature signature = Signature.of(definition(), given);
    if (IntStream.range(0, given.size())
        .filter(signature::isConstant)
        .allMatch(position -> CheckedArguments.literal(call, position).isPresent())) {
      signature.bind(position -> CheckedArguments.literal(call, position).orElseThrow());
    }
  }

  private AggregateDefinition definition() {
    return Catalogue.aggregate(name);
  }

  private ConstantBinder binder() {
    if (binder == null) {
      binder = new ConstantBinder(Signature.of(definition(), FlinkValues.typesOf(types)), types);
    }
    return binder;
  }
}
