/** The embedded JDBC driver's classes, on Avatica's skeletons. */
@NullMarked
package io.slidesql.calcite.internal.jdbc;

import org.jspecify.annotations.NullMarked;
