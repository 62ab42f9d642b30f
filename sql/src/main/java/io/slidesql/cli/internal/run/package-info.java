/** Statements and dot commands: splitting them, running them and placing their errors. */
@NullMarked
package io.slidesql.cli.internal.run;

import org.jspecify.annotations.NullMarked;
