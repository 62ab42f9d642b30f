/** What several benchmarks need: tables, clocks, data files and processes. */
@NullMarked
package io.slidesql.benchmarks.common;

import org.jspecify.annotations.NullMarked;
