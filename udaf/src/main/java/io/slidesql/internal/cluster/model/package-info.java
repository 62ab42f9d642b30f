/** The answer of a clustering: centres with their numbers, weights and costs. */
@NullMarked
package io.slidesql.internal.cluster.model;

import org.jspecify.annotations.NullMarked;
