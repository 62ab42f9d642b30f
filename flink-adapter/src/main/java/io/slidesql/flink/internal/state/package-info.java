/**
 * Accumulators as Flink stores them. Savepoints hold the names of these classes, so they never
 * change.
 */
@NullMarked
package io.slidesql.flink.internal.state;

import org.jspecify.annotations.NullMarked;
