/** JSON text for the results of SQL functions. */
@NullMarked
package io.slidesql.internal.json;

import org.jspecify.annotations.NullMarked;
