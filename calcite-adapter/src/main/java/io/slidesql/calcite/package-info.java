/** SlideSQL on Calcite: the embedded JDBC driver, and the functions for stock Calcite. */
@NullMarked
package io.slidesql.calcite;

import org.jspecify.annotations.NullMarked;
