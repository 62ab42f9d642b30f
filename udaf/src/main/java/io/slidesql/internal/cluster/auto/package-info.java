/** The default clustering method; docs/clustering.md argues its guarantee. */
@NullMarked
package io.slidesql.internal.cluster.auto;

import org.jspecify.annotations.NullMarked;
