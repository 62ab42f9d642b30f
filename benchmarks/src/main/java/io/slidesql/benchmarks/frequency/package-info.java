/** Accuracy, memory and speed of the frequency sketches. */
@NullMarked
package io.slidesql.benchmarks.frequency;

import org.jspecify.annotations.NullMarked;
