/** Structures that turn a computation over a growing stream into one over a sliding window. */
@NullMarked
package io.slidesql.internal.histogram;

import org.jspecify.annotations.NullMarked;
