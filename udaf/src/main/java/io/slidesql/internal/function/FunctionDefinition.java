package io.slidesql.internal.function;

/** A SQL function of any sort. */
public sealed interface FunctionDefinition
    permits AggregateDefinition, ScalarDefinition, TableDefinition {
  /** Returns the SQL name, in upper case. */
  String name();

  /** Returns the form of a call, such as {@code CLUSTER_OF(model, point)}. */
  String usage();

  /** Returns what the function gives and promises, in a sentence or two. */
  String help();
}
