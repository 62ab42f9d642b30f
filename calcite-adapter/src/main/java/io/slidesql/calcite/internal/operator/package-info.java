/** The operators that keep state: windows, groups, joins and sorts. */
@NullMarked
package io.slidesql.calcite.internal.operator;

import org.jspecify.annotations.NullMarked;
