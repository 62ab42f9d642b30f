/** CSV and JSON records, from bytes to batches, wherever the bytes come from. */
@NullMarked
package io.slidesql.calcite.internal.file.record;

import org.jspecify.annotations.NullMarked;
