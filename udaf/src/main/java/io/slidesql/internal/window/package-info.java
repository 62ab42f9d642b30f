/** Checks on windows that every family makes. */
@NullMarked
package io.slidesql.internal.window;

import org.jspecify.annotations.NullMarked;
