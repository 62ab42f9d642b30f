/** What every clustering method shares: metrics, objectives and weighted points. */
@NullMarked
package io.slidesql.internal.cluster;

import org.jspecify.annotations.NullMarked;
