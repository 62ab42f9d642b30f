/** Streams that are read from somewhere else, from a position that can be saved. */
@NullMarked
package io.slidesql.calcite.internal.follow;

import org.jspecify.annotations.NullMarked;
