package io.slidesql.flink.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.Signature;
import java.util.List;
import org.apache.flink.table.types.logical.DoubleType;
import org.apache.flink.table.types.logical.IntType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.VarCharType;
import org.junit.jupiter.api.Test;

class RunningCallTest {
  @Test
  void savedStateGoesOnlyIntoTheSameFormOfCall() {
    ConstantBinder withOptions = binder("WINDOW_AVG", new DoubleType(), new VarCharType());
    BoundCall bound = withOptions.bind(List.of("epsilon=0"));
    RunningCall running = new RunningCall(bound, bound.call().create(), false);
    running.aggregation().addRow(7, null);
    byte[] saved = running.save();

    assertThat(RunningCall.read(saved, withOptions).aggregation().result()).isEqualTo(7.0);
    for (ConstantBinder other :
        List.of(
            binder("WINDOW_AVG", new DoubleType(), new IntType()),
            binder("WINDOW_AVG", new DoubleType()),
            binder("WINDOW_VAR", new DoubleType(), new VarCharType()))) {
      assertThatThrownBy(() -> RunningCall.read(saved, other))
          .hasMessageContaining(
              "the saved state is that of WINDOW_AVG with the constants [epsilon=0]");
    }
  }

  private static ConstantBinder binder(String function, LogicalType... arguments) {
    List<LogicalType> types = List.of(arguments);
    return new ConstantBinder(
        Signature.of(Catalogue.aggregate(function), FlinkValues.typesOf(types)), types);
  }
}
