/** What every sketch has in common. */
@NullMarked
package io.slidesql.sketch;

import org.jspecify.annotations.NullMarked;
