/** Describes a database and its statements as JDBC does, embedded or on a server. */
@NullMarked
package io.slidesql.calcite.internal.metadata;

import org.jspecify.annotations.NullMarked;
