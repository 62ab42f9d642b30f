package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.cluster.BorassiTable;
import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.internal.cluster.Objective;

/** One of Borassi et al.'s experiments. */
record Setting(DataSet dataSet, Objective objective, int k) {
  static final int WINDOW = BorassiTable.WINDOW;
  static final int QUERIES = 20;
}
