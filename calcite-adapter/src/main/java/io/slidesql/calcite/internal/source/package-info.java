/** What the engine needs from anything that supplies rows. */
@NullMarked
package io.slidesql.calcite.internal.source;

import org.jspecify.annotations.NullMarked;
