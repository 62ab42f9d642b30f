/** INSERT. */
@NullMarked
package io.slidesql.calcite.internal.insert;

import org.jspecify.annotations.NullMarked;
