/** The block-by-block indices of Gayen and Vinodchandran, for k-median and k-center. */
@NullMarked
package io.slidesql.internal.cluster.gayen;

import org.jspecify.annotations.NullMarked;
