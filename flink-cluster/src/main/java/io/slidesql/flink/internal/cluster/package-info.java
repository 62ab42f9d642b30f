/** Flink and Kafka on one machine, listening on loopback only. */
@NullMarked
package io.slidesql.flink.internal.cluster;

import org.jspecify.annotations.NullMarked;
