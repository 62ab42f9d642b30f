/** Gives each row its time, and deals with rows that come out of order. */
@NullMarked
package io.slidesql.calcite.internal.time;

import org.jspecify.annotations.NullMarked;
