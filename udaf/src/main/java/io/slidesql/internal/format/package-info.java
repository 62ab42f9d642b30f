/** The bytes that sketches are stored as; docs/formats.md describes them. */
@NullMarked
package io.slidesql.internal.format;

import org.jspecify.annotations.NullMarked;
