/** Reads a Kafka topic. Only KafkaTopic is loaded until a topic is really read. */
@NullMarked
package io.slidesql.calcite.internal.kafka;

import org.jspecify.annotations.NullMarked;
