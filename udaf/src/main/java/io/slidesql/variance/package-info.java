/** Count, mean and variance over a sliding window, with proven bounds. */
@NullMarked
package io.slidesql.variance;

import org.jspecify.annotations.NullMarked;
