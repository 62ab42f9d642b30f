/** The command line. */
@NullMarked
package io.slidesql.cli;

import org.jspecify.annotations.NullMarked;
