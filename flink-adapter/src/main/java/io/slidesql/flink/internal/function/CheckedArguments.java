package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.ArgumentCount;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.ConstantArgumentCount;
import org.apache.flink.table.types.inference.InputTypeStrategy;
import org.apache.flink.table.types.inference.Signature;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.utils.DataTypeUtils;

/** Leaves every check of a call to the catalogue, so that its errors read as on other engines. */
record CheckedArguments(String usage, Consumer<CallContext> check) implements InputTypeStrategy {
  /** Starts the inference of a function that has these arguments. */
  TypeInference.Builder returning(DataType result) {
    return TypeInference.newBuilder()
        .inputTypeStrategy(this)
        .outputTypeStrategy(TypeStrategies.explicit(result));
  }

  /** Returns the arguments' types in a list that can be serialized. */
  static List<LogicalType> types(CallContext call) {
    List<LogicalType> types = new ArrayList<>();
    call.getArgumentDataTypes().forEach(type -> types.add(type.getLogicalType()));
    return types;
  }

  static List<ArgumentType> argumentTypes(CallContext call) {
    return FlinkValues.typesOf(types(call));
  }

  /** Returns a literal number, interval or text, if the planner still knows it. */
  static Optional<?> literal(CallContext call, int position) {
    LogicalType type = call.getArgumentDataTypes().get(position).getLogicalType();
    try {
      if (!call.isArgumentLiteral(position)) {
        return Optional.empty();
      }
      return switch (FlinkValues.typeOf(type)) {
        case NUMBER ->
            type.is(LogicalTypeFamily.EXACT_NUMERIC)
                ? call.getArgumentValue(position, BigDecimal.class)
                : call.getArgumentValue(position, Double.class);
        case INTERVAL -> call.getArgumentValue(position, Duration.class);
        case TEXT -> call.getArgumentValue(position, String.class);
        default -> Optional.empty();
      };
    } catch (RuntimeException unreadable) {
      // After validation an aggregate's literals are columns; and Flink reports a malformed one.
      return Optional.empty();
    }
  }

  @Override
  public ArgumentCount getArgumentCount() {
    return ConstantArgumentCount.any();
  }

  @Override
  public Optional<List<DataType>> inferInputTypes(CallContext call, boolean throwOnFailure) {
    try {
      check.accept(call);
    } catch (FunctionException e) {
      if (throwOnFailure) {
        throw new ValidationException(e.getMessage());
      }
      return Optional.empty();
    }
    // Flink's internal form costs no conversion.
    return Optional.of(
        call.getArgumentDataTypes().stream().map(DataTypeUtils::toInternalDataType).toList());
  }

  @Override
  public List<Signature> getExpectedSignatures(FunctionDefinition definition) {
    String arguments = usage.substring(usage.indexOf('(') + 1, usage.length() - 1);
    return List.of(Signature.of(Signature.Argument.of(arguments)));
  }
}
