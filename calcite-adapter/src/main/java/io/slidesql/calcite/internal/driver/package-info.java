/**
 * The JDBC objects that the embedded and the thin driver share. They need Avatica but not the
 * engine, as this package is all of the adapter that the thin driver's jar holds.
 */
@NullMarked
package io.slidesql.calcite.internal.driver;

import org.jspecify.annotations.NullMarked;
