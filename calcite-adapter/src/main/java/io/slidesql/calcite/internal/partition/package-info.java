/** OVER on a table, for the calls that one pass cannot answer. */
@NullMarked
package io.slidesql.calcite.internal.partition;

import org.jspecify.annotations.NullMarked;
