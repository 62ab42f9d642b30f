/**
 * The augmented Meyerson sketches of Borassi, Epasto, Lattanzi, Vassilvitskii and Zadimoghaddam.
 */
@NullMarked
package io.slidesql.internal.cluster.borassi;

import org.jspecify.annotations.NullMarked;
