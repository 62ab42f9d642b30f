/** The embedded driver: a connection that runs statements on a database of its own. */
@NullMarked
package io.slidesql.calcite.internal.embedded;

import org.jspecify.annotations.NullMarked;
