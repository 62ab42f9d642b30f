/** The data folder: a log and checkpoints of bytes whose meaning lies elsewhere. */
@NullMarked
package io.slidesql.calcite.internal.store;

import org.jspecify.annotations.NullMarked;
