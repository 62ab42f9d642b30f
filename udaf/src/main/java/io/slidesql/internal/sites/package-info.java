/** Joins the sketches of a stream that is spread across sites. The engine carries the bytes. */
@NullMarked
package io.slidesql.internal.sites;

import org.jspecify.annotations.NullMarked;
