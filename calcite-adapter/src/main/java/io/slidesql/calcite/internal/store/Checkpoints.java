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

  private record Manifest(long number, Map<Long, Long> digests) {}

  private final Path file;
  private @Nullable StateFile writable;
  private boolean inherited;

  Checkpoints(Path file) {
    this.file = file;
  }

  /** Gives each object to {@code reader} and returns the checkpoint's number. It writes nothing. */
  long read(DataFolder.Reader reader) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      throw new Damage(file.getFileName() + " is missing or empty");
    }
    StateFile store = checked(() -> StateFile.toRead(file));
    try {
      Manifest manifest = checked(() -> manifest(store));
      for (long id : manifest.digests().keySet()) {
        reader.restore(id, checked(() -> parts(store, id, manifest)));
      }
      inherited = true;
      return manifest.number();
    } finally {
      store.abandon();
    }
  }

  private <T> T checked(Supplier<T> read) throws Damage {
    try {
      return read.get();
    } catch (RuntimeException | AssertionError e) {
      throw new Damage(file.getFileName() + " cannot be read: " + e.getMessage(), e);
    }
  }

  private static List<byte[]> parts(StateFile store, long id, Manifest manifest) {
    Map<Integer, Long> newest = new TreeMap<>();
    MVMap<Long, byte[]> map = store.map(OBJECT + id);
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
      StateFile store = writable();
      Map<Long, Long> before =
          store.mapNames().contains(MANIFEST) ? manifest(store).digests() : Map.of();
      Map<Long, Long> digests = new TreeMap<>();
      Map<Long, List<Long>> superseded = new TreeMap<>();
      changes.forEach(
          (id, parts) -> {
            List<Long> old = new ArrayList<>();
            digests.put(id, before.getOrDefault(id, 0L) + put(store, id, number, parts, old));
            superseded.put(id, old);
          });
      store.map(MANIFEST).put(0L, seal(encode(new Manifest(number, digests))));
      superseded.forEach((id, keys) -> remove(store, store.map(OBJECT + id), keys));
      removeObjectsOtherThan(store, digests.keySet());
      store.commit();
      store.compact();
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
      StateFile store, long id, long number, Map<Integer, byte[]> parts, List<Long> superseded) {
    MVMap<Long, byte[]> map = store.map(OBJECT + id);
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
      store.commitIfLarge();
    }
    return change;
  }

  private static void remove(StateFile store, MVMap<Long, byte[]> map, List<Long> keys) {
    for (long key : keys) {
      map.remove(key);
      store.commitIfLarge();
    }
  }

  private static void removeObjectsOtherThan(StateFile store, Set<Long> ids) {
    for (String name : store.mapNames()) {
      if (name.startsWith(OBJECT) && !ids.contains(Long.valueOf(name.substring(OBJECT.length())))) {
        store.removeMap(name);
      }
    }
  }

  private StateFile writable() throws IOException {
    if (writable != null) {
      return writable;
    }
    if (inherited) {
      copyAfresh();
      inherited = false;
    }
    StateFile store = StateFile.toWrite(file);
    writable = store;
    if (store.mapNames().contains(MANIFEST)) {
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
    try {
      copyTo(fresh);
      Disk.rename(fresh, file);
    } finally {
      // Half a copy must not keep the last of the disk from the log.
      Files.deleteIfExists(fresh);
    }
  }

  private void copyTo(Path fresh) {
    StateFile source = StateFile.toRead(file);
    try {
      StateFile copy = StateFile.toWrite(fresh);
      try {
        copy.copyMap(MANIFEST, source);
        manifest(source).digests().keySet().forEach(id -> copy.copyMap(OBJECT + id, source));
        copy.commit();
      } finally {
        copy.abandon();
      }
    } finally {
      source.abandon();
    }
  }

  /** Removes what a checkpoint that was cut off had added, or had yet to remove. */
  private static void removeLeftovers(StateFile store, Manifest manifest) {
    removeObjectsOtherThan(store, manifest.digests().keySet());
    for (long id : manifest.digests().keySet()) {
      MVMap<Long, byte[]> map = store.map(OBJECT + id);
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

  private static byte[] encode(Manifest manifest) {
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * (1 + 2 * manifest.digests().size()));
    out.putLong(manifest.number());
    manifest.digests().forEach((id, digest) -> out.putLong(id).putLong(digest));
    return out.array();
  }

  private static Manifest manifest(StateFile store) {
    ByteBuffer in = ByteBuffer.wrap(unseal(store.map(MANIFEST).get(0L)));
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
      writable.abandon();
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
