/** Rows in primitive columns, as they travel between sources and operators. */
@NullMarked
package io.slidesql.calcite.internal.batch;

import org.jspecify.annotations.NullMarked;
