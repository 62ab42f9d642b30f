/** Offline clustering of weighted points. */
@NullMarked
package io.slidesql.internal.cluster.solve;

import org.jspecify.annotations.NullMarked;
