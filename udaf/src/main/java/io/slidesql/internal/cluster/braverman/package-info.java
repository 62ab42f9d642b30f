/** The k-median smooth histogram of Braverman, Lang, Levin and Monemizadeh. */
@NullMarked
package io.slidesql.internal.cluster.braverman;

import org.jspecify.annotations.NullMarked;
