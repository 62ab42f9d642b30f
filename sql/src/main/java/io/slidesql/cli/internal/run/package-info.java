/** Statements and dot commands: splitting them, running them and reporting their errors. */
@NullMarked
package io.slidesql.cli.internal.run;

import org.jspecify.annotations.NullMarked;
