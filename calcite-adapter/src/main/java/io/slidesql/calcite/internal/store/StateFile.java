package io.slidesql.calcite.internal.store;

import java.nio.file.Path;
import java.util.Set;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.LongDataType;

/** An open MVStore, of maps from numbers to bytes. Every commit is synced. */
final class StateFile {
  private static final int COMMIT_BYTES = 8 << 20;
  private static final int LEAST_FILL_PERCENT = 50;

  private final MVStore store;

  private StateFile(MVStore store) {
    this.store = store;
  }

  static StateFile toRead(Path file) {
    return new StateFile(builder(file).readOnly().open());
  }

  static StateFile toWrite(Path file) {
    MVStore store = builder(file).open();
    // Each commit is synced, so the space of older ones may be used again with no wait.
    store.setRetentionTime(0);
    store.setVersionsToKeep(2);
    return new StateFile(store);
  }

  private static MVStore.Builder builder(Path file) {
    // The prefix keeps a colon in the path from being read as one of H2's file systems.
    return new MVStore.Builder()
        .fileName("file:" + file.toAbsolutePath())
        // Search the whole file for the newest commit. The quick way follows a chain from the
        // header, which breaks where space was used again, and then settles for an older one.
        .recoveryMode()
        .autoCommitDisabled()
        .autoCommitBufferSize(0)
        .cacheSize(1);
  }

  Set<String> mapNames() {
    return store.getMapNames();
  }

  MVMap<Long, byte[]> map(String name) {
    return store.openMap(
        name,
        new MVMap.Builder<Long, byte[]>()
            .keyType(LongDataType.INSTANCE)
            .valueType(ByteArrayDataType.INSTANCE));
  }

  void removeMap(String name) {
    store.removeMap(map(name));
  }

  void copyMap(String name, StateFile source) {
    MVMap<Long, byte[]> copy = map(name);
    source
        .map(name)
        .forEach(
            (key, value) -> {
              copy.put(key, value);
              commitIfLarge();
            });
  }

  void commitIfLarge() {
    if (store.getUnsavedMemory() > COMMIT_BYTES) {
      commit();
    }
  }

  void commit() {
    store.commit();
    store.sync();
  }

  void compact() {
    if (store.compact(LEAST_FILL_PERCENT, COMMIT_BYTES)) {
      commit();
    }
  }

  /** Closes the file without writing to it. */
  void abandon() {
    store.closeImmediately();
  }

  void close() {
    store.close();
  }
}
