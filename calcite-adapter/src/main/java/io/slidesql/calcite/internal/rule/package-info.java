/** Planner rules that turn logical operators into streaming ones. */
@NullMarked
package io.slidesql.calcite.internal.rule;

import org.jspecify.annotations.NullMarked;
