/** Studies of clustering on the data sets of Borassi et al. */
@NullMarked
package io.slidesql.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
