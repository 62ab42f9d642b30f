/** Scalar expressions, evaluated over columns. */
@NullMarked
package io.slidesql.calcite.internal.expression;

import org.jspecify.annotations.NullMarked;
