/** The k-median histogram of Babcock, Datar, Motwani and O'Callaghan. */
@NullMarked
package io.slidesql.internal.cluster.babcock;

import org.jspecify.annotations.NullMarked;
