/** Speed and state on Apache Flink. */
@NullMarked
package io.slidesql.benchmarks.flink;

import org.jspecify.annotations.NullMarked;
