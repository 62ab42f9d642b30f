/** Errors, and how the user is told of them. */
@NullMarked
package io.slidesql.cli.internal.error;

import org.jspecify.annotations.NullMarked;
