/** A client's settings and parameter values, as they reach its session, embedded or on a server. */
@NullMarked
package io.slidesql.calcite.internal.connection;

import org.jspecify.annotations.NullMarked;
