/** Fits values to the types of columns. */
@NullMarked
package io.slidesql.calcite.internal.value;

import org.jspecify.annotations.NullMarked;
