package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.Execution;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/** An operator with no state of its own, to which batches are pushed. */
final class Step {
  private final BatchRel operator;
  private final Supplier<Execution> executions;
  private final JoinedTables joined;
  private @Nullable Batch input;
  private @Nullable BatchCursor output;
  private long joinedVersion;

  /** Takes an operator whose first input is the stream, and compiles it. */
  Step(RelNode rel, Supplier<Execution> executions) {
    List<RelNode> inputs = new ArrayList<>(rel.getInputs());
    inputs.set(0, new Inlet(inputs.get(0), unused -> new Pushed()));
    this.operator = (BatchRel) rel.copy(rel.getTraitSet(), inputs);
    this.executions = executions;
    this.joined = new JoinedTables(operator);
    this.output = operator.open(executions.get());
  }

  /** Returns the operator's output, less that of the rows on which it fails. */
  synchronized List<Batch> apply(Batch batch, Consumer<String> badRow) {
    try {
      return run(batch);
    } catch (RuntimeException | StackOverflowError e) {
      output = null;
      if (batch.size() <= 1) {
        badRow.accept(String.valueOf(QueryException.of(e, "").getMessage()));
        return List.of();
      }
      int half = batch.size() / 2;
      List<Batch> both = new ArrayList<>(apply(batch.head(half), badRow));
      int[] rest = IntStream.range(half, batch.size()).toArray();
      both.addAll(apply(batch.select(rest, rest.length), badRow));
      return both;
    }
  }

  /** These operators go on after their input has ended, if it then gives more. */
  private List<Batch> run(Batch batch) {
    List<Batch> results = new ArrayList<>();
    if (batch.size() == 0) {
      return results;
    }
    long version = joined.version();
    if (output == null || version != joinedVersion) {
      output = operator.open(executions.get());
      joinedVersion = version;
    }
    input = batch;
    for (Batch result = output.next(); result != null; result = output.next()) {
      results.add(result);
    }
    return results;
  }

  private final class Pushed implements BatchCursor {
    @Override
    public @Nullable Batch next() {
      Batch next = input;
      input = null;
      return next;
    }

    @Override
    public void close() {}
  }
}
