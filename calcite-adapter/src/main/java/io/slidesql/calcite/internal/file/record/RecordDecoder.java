package io.slidesql.calcite.internal.file.record;

/** Turns records into batches. */
public interface RecordDecoder {
  /** Decodes a chunk, and keeps no hold on its bytes. */
  Decoded decode(Chunk chunk);
}
