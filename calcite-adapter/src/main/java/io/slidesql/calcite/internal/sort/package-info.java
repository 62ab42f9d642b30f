/** A stable sort that spills to temporary files. */
@NullMarked
package io.slidesql.calcite.internal.sort;

import org.jspecify.annotations.NullMarked;
