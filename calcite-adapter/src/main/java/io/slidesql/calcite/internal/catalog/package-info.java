/** The named things of a database, and how they are made, kept and dropped. */
@NullMarked
package io.slidesql.calcite.internal.catalog;

import org.jspecify.annotations.NullMarked;
