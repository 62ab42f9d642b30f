/** Files and pipes as sources. */
@NullMarked
package io.slidesql.calcite.internal.file;

import org.jspecify.annotations.NullMarked;
