/** Calcite's parser, extended with DDL and with keywords as column names. */
@NullMarked
package io.slidesql.calcite.internal.parse;

import org.jspecify.annotations.NullMarked;
