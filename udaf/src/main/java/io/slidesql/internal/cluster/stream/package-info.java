/** What the papers' methods share: groups of rows, online facility location, and merging. */
@NullMarked
package io.slidesql.internal.cluster.stream;

import org.jspecify.annotations.NullMarked;
