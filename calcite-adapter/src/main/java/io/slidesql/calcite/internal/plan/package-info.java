/** From a parsed query to a plan that can run. */
@NullMarked
package io.slidesql.calcite.internal.plan;

import org.jspecify.annotations.NullMarked;
