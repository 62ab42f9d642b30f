/** The physical plan: relational operators that exchange column batches. */
@NullMarked
package io.slidesql.calcite.internal.rel;

import org.jspecify.annotations.NullMarked;
