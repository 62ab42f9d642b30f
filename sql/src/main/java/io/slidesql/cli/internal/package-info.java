/** The commands and their arguments. */
@NullMarked
package io.slidesql.cli.internal;

import org.jspecify.annotations.NullMarked;
