package io.slidesql.calcite.internal.store;

import com.google.common.base.Throwables;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.LongDataType;
import org.jspecify.annotations.Nullable;

/**
 * The state of each object as numbered parts, in an MVStore.
 *
 * <p>An object has a map whose keys are a part's number (high half) and the checkpoint that wrote
 * it (low half). A large checkpoint takes several commits, so that it needs little memory, and
 * counts only once the manifest names it. MVStore does not checksum values and passes over a
 * damaged commit in silence, so each value ends in a CRC-32C and the manifest has a digest of each
 * object's keys.
 */
final class Checkpoints implements Closeable {
  private static final String MANIFEST = "manifest";
  private static final String OBJECT = "object.";
  private static final int COMMIT_BYTES = 8 << 20;
  private static final int LEAST_FILL_PERCENT = 50;

  private record Manifest(long number, Map<Long, Long> digests) {}

  private final Path file;
  private @Nullable MVStore writable;
  private boolean inherited;

  Checkpoints(Path file) {
    this.file = file;
  }

  /** Gives each object to {@code reader} and returns the checkpoint's number. It writes nothing. */
  long read(DataFolder.Reader reader) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      throw new Damage(file.getFileName() + " is missing or empty");
    }
    MVStore store = checked(() -> builder(file).readOnly().open());
    try {
      Manifest manifest = checked(() -> manifest(store));
      for (long id : manifest.digests().keySet()) {
        reader.restore(id, checked(() -> parts(store, id, manifest)));
      }
      inherited = true;
      return manifest.number();
    } finally {
      store.closeImmediately();
    }
  }

  private <T> T checked(Supplier<T> read) throws Damage {
    try {
      return read.get();
    } catch (RuntimeException | AssertionError e) {
      throw new Damage(file.getFileName() + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static List<byte[]> parts(MVStore store, long id, Manifest manifest) {
    Map<Integer, Long> newest = new TreeMap<>();
    MVMap<Long, byte[]> map = map(store, OBJECT + id);
    for (long key : map.keySet()) {
      if (writtenBy(key) <= manifest.number()) {
        newest.put(partOf(key), key);
      }
    }
    long digest = newest.values().stream().mapToLong(Checkpoints::digest).sum();
    if (!Objects.equals(digest, manifest.digests().get(id))) {
      throw new IllegalStateException("parts of it are missing");
    }
    return newest.values().stream().map(key -> unseal(map.get(key))).toList();
  }

  /**
   * Makes a checkpoint, which is on the disk when this returns.
   *
   * @param changes for every object that exists, its parts that changed since the last success
   */
  void write(long number, Map<Long, Map<Integer, byte[]>> changes) throws IOException {
    try {
      MVStore store = writable();
      Map<Long, Long> before = store.hasMap(MANIFEST) ? manifest(store).digests() : Map.of();
      Map<Long, Long> digests = new TreeMap<>();
      Map<Long, List<Long>> superseded = new TreeMap<>();
      changes.forEach(
          (id, parts) -> {
            List<Long> old = new ArrayList<>();
            digests.put(id, before.getOrDefault(id, 0L) + put(store, id, number, parts, old));
            superseded.put(id, old);
          });
      map(store, MANIFEST).put(0L, seal(encode(new Manifest(number, digests))));
      superseded.forEach((id, keys) -> remove(store, map(store, OBJECT + id), keys));
      removeObjectsOtherThan(store, digests.keySet());
      commit(store);
      if (store.compact(LEAST_FILL_PERCENT, COMMIT_BYTES)) {
        commit(store);
      }
    } catch (RuntimeException e) {
      abandon();
      throw new IOException(Throwables.getRootCause(e).getMessage(), e);
    } catch (OutOfMemoryError e) {
      abandon();
      throw e;
    }
  }

  /** Adds parts beside those that they supersede, and returns the change in the digest. */
  private static long put(
      MVStore store, long id, long number, Map<Integer, byte[]> parts, List<Long> superseded) {
    MVMap<Long, byte[]> map = map(store, OBJECT + id);
    long change = 0;
    for (Map.Entry<Integer, byte[]> part : parts.entrySet()) {
      long key = ((long) part.getKey() << Integer.SIZE) | number;
      Long old = map.lowerKey(key);
      if (old != null && partOf(old) == part.getKey()) {
        superseded.add(old);
        change -= digest(old);
      }
      map.put(key, seal(part.getValue()));
      change += digest(key);
      commitIfLarge(store);
    }
    return change;
  }

  private static void remove(MVStore store, MVMap<Long, byte[]> map, List<Long> keys) {
    for (long key : keys) {
      map.remove(key);
      commitIfLarge(store);
    }
  }

  private static void removeObjectsOtherThan(MVStore store, Set<Long> ids) {
    for (String name : store.getMapNames()) {
      if (name.startsWith(OBJECT) && !ids.contains(Long.valueOf(name.substring(OBJECT.length())))) {
        store.removeMap(map(store, name));
      }
    }
  }

  private static void commitIfLarge(MVStore store) {
    if (store.getUnsavedMemory() > COMMIT_BYTES) {
      commit(store);
    }
  }

  private static void commit(MVStore store) {
    store.commit();
    store.sync();
  }

  private MVStore writable() throws IOException {
    if (writable != null) {
      return writable;
    }
    if (inherited) {
      copyAfresh();
      inherited = false;
    }
    MVStore store = builder(file).open();
    writable = store;
    // Each commit is synced, so the space of older ones may be used again with no wait.
    store.setRetentionTime(0);
    store.setVersionsToKeep(2);
    if (store.hasMap(MANIFEST)) {
      removeLeftovers(store, manifest(store));
    }
    return store;
  }

  /**
   * Replaces the file by a copy of its maps. Reading checked those, but nothing can check MVStore's
   * own record of free space, and writing by a damaged one could overwrite what is in use.
   */
  private void copyAfresh() throws IOException {
    Path fresh = file.resolveSibling(file.getFileName() + ".new");
    Files.deleteIfExists(fresh);
    MVStore source = builder(file).readOnly().open();
    try {
      MVStore copy = builder(fresh).open();
      try {
        copyMap(source, MANIFEST, copy);
        manifest(source).digests().keySet().forEach(id -> copyMap(source, OBJECT + id, copy));
        commit(copy);
      } finally {
        copy.closeImmediately();
      }
    } finally {
      source.closeImmediately();
    }
    Disk.rename(fresh, file);
  }

  private static void copyMap(MVStore source, String name, MVStore target) {
    MVMap<Long, byte[]> copy = map(target, name);
    map(source, name)
        .forEach(
            (key, value) -> {
              copy.put(key, value);
              commitIfLarge(target);
            });
  }

  /** Removes what a checkpoint that was cut off had added, or had yet to remove. */
  private static void removeLeftovers(MVStore store, Manifest manifest) {
    removeObjectsOtherThan(store, manifest.digests().keySet());
    for (long id : manifest.digests().keySet()) {
      MVMap<Long, byte[]> map = map(store, OBJECT + id);
      List<Long> leftovers = new ArrayList<>();
      long previous = -1;
      for (long key : map.keySet()) {
        if (writtenBy(key) > manifest.number()) {
          leftovers.add(key);
          continue;
        }
        if (partOf(previous) == partOf(key)) {
          leftovers.add(previous);
        }
        previous = key;
      }
      remove(store, map, leftovers);
    }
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

  private static MVMap<Long, byte[]> map(MVStore store, String name) {
    return store.openMap(
        name,
        new MVMap.Builder<Long, byte[]>()
            .keyType(LongDataType.INSTANCE)
            .valueType(ByteArrayDataType.INSTANCE));
  }

  private static byte[] encode(Manifest manifest) {
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * (1 + 2 * manifest.digests().size()));
    out.putLong(manifest.number());
    manifest.digests().forEach((id, digest) -> out.putLong(id).putLong(digest));
    return out.array();
  }

  private static Manifest manifest(MVStore store) {
    ByteBuffer in = ByteBuffer.wrap(unseal(map(store, MANIFEST).get(0L)));
    Manifest manifest = new Manifest(in.getLong(), new TreeMap<>());
    while (in.hasRemaining()) {
      manifest.digests().put(in.getLong(), in.getLong());
    }
    return manifest;
  }

  private static byte[] seal(byte[] value) {
    return ByteBuffer.allocate(value.length + Integer.BYTES)
        .put(value)
        .putInt(Bytes.checksum(value, 0, value.length))
        .array();
  }

  private static byte[] unseal(byte @Nullable [] sealed) {
    if (sealed == null) {
      throw new IllegalStateException("it holds no checkpoint");
    }
    int length = sealed.length - Integer.BYTES;
    if (length < 0 || ByteBuffer.wrap(sealed).getInt(length) != Bytes.checksum(sealed, 0, length)) {
      throw new IllegalStateException("a value fails its checksum");
    }
    return Arrays.copyOf(sealed, length);
  }

  private static int partOf(long key) {
    return (int) (key >> Integer.SIZE);
  }

  private static long writtenBy(long key) {
    return Integer.toUnsignedLong((int) key);
  }

  private static long digest(long key) {
    long mixed = (key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 32);
  }

  private void abandon() {
    if (writable != null) {
      writable.closeImmediately();
      writable = null;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (writable != null) {
        writable.close();
      }
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      abandon();
    }
  }
}
