/** The functions as Flink plans and calls them. */
@NullMarked
package io.slidesql.flink.internal.function;

import org.jspecify.annotations.NullMarked;
