/** Whole queries, beside DuckDB, stock Calcite and H2. */
@NullMarked
package io.slidesql.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
