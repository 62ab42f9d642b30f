/** A database of streams, tables and views, and the sessions that run statements on it. */
@NullMarked
package io.slidesql.calcite.internal.engine;

import org.jspecify.annotations.NullMarked;
