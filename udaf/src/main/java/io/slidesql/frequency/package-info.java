/** Distinct counts and other frequency moments over a sliding window. */
@NullMarked
package io.slidesql.frequency;

import org.jspecify.annotations.NullMarked;
