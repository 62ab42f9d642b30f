/** The study that compares the clustering methods with each other and with offline baselines. */
@NullMarked
package io.slidesql.benchmarks.study;

import org.jspecify.annotations.NullMarked;
