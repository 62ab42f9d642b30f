/** Runs during the build, and is left out of the jar. */
@NullMarked
package io.slidesql.h2.internal;

import org.jspecify.annotations.NullMarked;
