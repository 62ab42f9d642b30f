/** Finite tables whose rows lie in a file or in another database. */
@NullMarked
package io.slidesql.calcite.internal.external;

import org.jspecify.annotations.NullMarked;
