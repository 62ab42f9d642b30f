/** The baseline method, which keeps every point of the window. */
@NullMarked
package io.slidesql.internal.cluster.exact;

import org.jspecify.annotations.NullMarked;
