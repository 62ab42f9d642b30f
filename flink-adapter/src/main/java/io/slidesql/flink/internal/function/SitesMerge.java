package io.slidesql.flink.internal.function;

import io.slidesql.flink.internal.state.SketchState;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.Parameter;
import io.slidesql.internal.sites.Block;
import io.slidesql.internal.sites.Coordinator;
import java.util.List;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Coordinator} as an aggregate. Positions are milliseconds, as Flink's intervals are and
 * as {@link SequenceTime} makes of sequence numbers, so both sorts of window are the same number.
 */
public final class SitesMerge extends AggregateFunction<byte @Nullable [], SketchState> {
  public static final String NAME = "SITES_MERGE";

  private static final long serialVersionUID = 1L;
  private static final String USAGE = NAME + "(summary, last, window_start, window_end)";

  private record Running(Coordinator coordinator) implements SketchState.Live {
    @Override
    public byte[] save() {
      return coordinator.toBytes();
    }
  }

  @Override
  public TypeInference getTypeInference(DataTypeFactory factory) {
    return new CheckedArguments(USAGE, SitesMerge::check)
        .returning(DataTypes.BYTES())
        .accumulatorTypeStrategy(TypeStrategies.explicit(SketchState.TYPE))
        .build();
  }

  @Override
  public SketchState createAccumulator() {
    return new SketchState();
  }

  public void accumulate(
      SketchState state,
      byte @Nullable [] summary,
      @Nullable Object last,
      @Nullable TimestampData start,
      @Nullable TimestampData end) {
    if (last == null || start == null || end == null) {
      throw new FunctionException(NAME, "only the summary may be NULL");
    }
    try {
      long window = ((Number) last).longValue();
      Running running = resume(state);
      if (running == null) {
        running = new Running(new Coordinator(window));
        state.set(running);
      }
      if (running.coordinator().window() != window) {
        throw new IllegalArgumentException(
            "the window must be a constant, and the same as in any saved state");
      }
      running.coordinator().add(new Block(start.getMillisecond(), end.getMillisecond()), summary);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(NAME, e);
    }
  }

  @Override
  public byte @Nullable [] getValue(SketchState state) {
    try {
      Running running = resume(state);
      return running == null ? null : running.coordinator().sketch();
    } catch (IllegalArgumentException e) {
      throw new FunctionException(NAME, e);
    }
  }

  private static @Nullable Running resume(SketchState state) {
    return state.resume(Running.class, bytes -> new Running(Coordinator.fromBytes(bytes)));
  }

  private static void check(CallContext call) {
    List<LogicalType> types = CheckedArguments.types(call);
    if (types.size() != 4) {
      throw FunctionException.wrongArgumentCount(NAME, USAGE);
    }
    new Parameter("summary", Parameter.Kind.SKETCH).check(NAME, FlinkValues.typeOf(types.get(0)));
    LogicalType last = types.get(1);
    if (!last.is(LogicalTypeFamily.INTEGER_NUMERIC)
        && FlinkValues.typeOf(last) != ArgumentType.INTERVAL) {
      throw new FunctionException(
          NAME, "the window must be a whole row count or a day-time interval, but is " + last);
    }
    if (!types.stream().skip(2).allMatch(type -> type.is(LogicalTypeFamily.TIMESTAMP))) {
      throw new FunctionException(
          NAME, "window_start and window_end must be timestamps, as TUMBLE gives them");
    }
  }
}
