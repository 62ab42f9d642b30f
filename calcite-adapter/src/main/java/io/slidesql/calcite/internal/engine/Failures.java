package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.FunctionException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.runtime.CalciteContextException;

/** Finds the message for the user in whatever Calcite wrapped it in. */
public final class Failures {
  private Failures() {}

  public static QueryException explain(Throwable failure) {
    return explain(failure, message -> "");
  }

  /** Explains a failure, and lets {@code hint} add to a complaint about the SQL text. */
  static QueryException explain(Throwable failure, UnaryOperator<String> hint) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable link = failure; link != null; link = link.getCause()) {
      chain.add(link);
      chain.addAll(Arrays.asList(link.getSuppressed()));
    }
    for (Throwable link : chain) {
      if (link instanceof QueryException explained) {
        return explained;
      }
      if (link instanceof FunctionException) {
        return QueryException.of(link, "");
      }
      if (String.valueOf(link.getMessage()).equals("more than one value in agg SINGLE_VALUE")) {
        return new QueryException(
            "a subquery that stands for a value gave more than one row", link);
      }
      if (link instanceof NoSuchMethodException) {
        return new QueryException(
            "an operation does not take these types, so CAST its arguments: "
                + String.valueOf(link.getMessage()).replaceAll("\\w+\\.", ""),
            link);
      }
      if (link instanceof StackOverflowError) {
        return new QueryException("the statement is nested too deeply", link);
      }
      if (link instanceof CalciteContextException located && located.getCause() != null) {
        String message = String.valueOf(located.getCause().getMessage());
        return new QueryException(
            "%s at line %d, column %d%s"
                .formatted(
                    message, located.getPosLine(), located.getPosColumn(), hint.apply(message)),
            failure);
      }
    }
    return QueryException.of(failure, "");
  }
}
