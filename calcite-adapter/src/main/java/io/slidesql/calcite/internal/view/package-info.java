/** Materialized views. */
@NullMarked
package io.slidesql.calcite.internal.view;

import org.jspecify.annotations.NullMarked;
