/** Streams and tables that INSERT fills, and the journal that orders their changes. */
@NullMarked
package io.slidesql.calcite.internal.live;

import org.jspecify.annotations.NullMarked;
