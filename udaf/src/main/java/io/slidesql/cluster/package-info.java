/** Clustering of the newest part of a stream: k-median, k-means and k-center. */
@NullMarked
package io.slidesql.cluster;

import org.jspecify.annotations.NullMarked;
