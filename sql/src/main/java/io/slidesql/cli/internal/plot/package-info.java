/** Pictures of results, in memory that does not grow with the rows. */
@NullMarked
package io.slidesql.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
