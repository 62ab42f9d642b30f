/** Accuracy, memory and speed of the variance sketch. */
@NullMarked
package io.slidesql.benchmarks.variance;

import org.jspecify.annotations.NullMarked;
