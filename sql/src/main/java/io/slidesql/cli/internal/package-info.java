/** The command's arguments. */
@NullMarked
package io.slidesql.cli.internal;

import org.jspecify.annotations.NullMarked;
