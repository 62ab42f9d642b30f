/** One window across many sites: accuracy against traffic. */
@NullMarked
package io.slidesql.benchmarks.sites;

import org.jspecify.annotations.NullMarked;
