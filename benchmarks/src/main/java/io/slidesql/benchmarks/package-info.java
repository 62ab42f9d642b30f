/** Entry point of the benchmarks; each study has a package of its own. */
@NullMarked
package io.slidesql.benchmarks;

import org.jspecify.annotations.NullMarked;
