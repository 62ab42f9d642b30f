/** The module that {@code LOAD MODULE slidesql} loads. */
@NullMarked
package io.slidesql.flink.internal;

import org.jspecify.annotations.NullMarked;
