/** The engine-neutral catalogue of SQL functions. Each engine binding is a loop over it. */
@NullMarked
package io.slidesql.internal.function;

import org.jspecify.annotations.NullMarked;
