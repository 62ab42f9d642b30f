/** Results and messages, as text. */
@NullMarked
package io.slidesql.cli.internal.output;

import org.jspecify.annotations.NullMarked;
