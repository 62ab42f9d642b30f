/** The interactive shell. */
@NullMarked
package io.slidesql.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
