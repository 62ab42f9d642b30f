/** Turns rows into models, by any of the methods. */
@NullMarked
package io.slidesql.internal.cluster.window;

import org.jspecify.annotations.NullMarked;
