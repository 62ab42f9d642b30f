/** The catalogue's functions as Calcite operators and schema functions. */
@NullMarked
package io.slidesql.calcite.internal.function;

import org.jspecify.annotations.NullMarked;
