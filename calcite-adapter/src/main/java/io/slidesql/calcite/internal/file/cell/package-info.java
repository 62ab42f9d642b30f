/** Single values: how their bytes are read, and what type a column of them has. */
@NullMarked
package io.slidesql.calcite.internal.file.cell;

import org.jspecify.annotations.NullMarked;
