package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.file.cell.Notices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a chunk.
 *
 * @param failure if not null, the message for a bad row that follows these and stopped the decoding
 */
public record Decoded(List<Batch> batches, Notices notices, @Nullable String failure) {}
