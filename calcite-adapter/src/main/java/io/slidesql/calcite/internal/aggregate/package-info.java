/** SQL's own aggregates as exact accumulators, and what feeds any accumulator from columns. */
@NullMarked
package io.slidesql.calcite.internal.aggregate;

import org.jspecify.annotations.NullMarked;
