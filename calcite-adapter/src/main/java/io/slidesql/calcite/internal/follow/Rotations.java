package io.slidesql.calcite.internal.follow;

import com.google.common.collect.Lists;
import io.slidesql.calcite.internal.policy.Reach;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files beside a followed one into which it has been rotated. */
final class Rotations {
  /** The file to go on with, and what the user should know about that, or blank. */
  record Next(Path path, String notice) {}

  private final Path path;
  private final Reach reach;
  private final Pattern rotatedName;

  Rotations(Path path, Reach reach) {
    String name = path.getFileName().toString();
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    this.path = path;
    this.reach = reach;
    // Such as log.csv.1, log.csv-20260131 or log.2026-01-31.csv.
    this.rotatedName =
        Pattern.compile(
            "%1$s%2$s[._-]\\d[\\d._-]*|%1$s\\.\\d[\\d._-]*%2$s"
                .formatted(
                    Pattern.quote(name.substring(0, dot)), Pattern.quote(name.substring(dot))));
  }

  /** Opens the file that a place is in, under whatever name it has now, or a copy of it. */
  @Nullable OpenFile find(Place place) throws IOException {
    List<Path> candidates = new ArrayList<>();
    if (OpenFile.identityOf(path).equals(place.identity())) {
      candidates.add(path);
    }
    // With no bytes to check, a reused inode could lead to any file.
    for (Path sibling : place.offset() > 0 ? siblings() : rotated()) {
      if (OpenFile.identityOf(sibling).equals(place.identity())) {
        candidates.add(sibling);
      }
    }
    if (place.offset() > 0) {
      candidates.add(path);
      candidates.addAll(Lists.reverse(rotated()));
    }
    for (Path candidate : candidates) {
      if (Files.isRegularFile(candidate)) {
        OpenFile file = OpenFile.open(candidate, reach);
        if (file.holds(place)) {
          return file;
        }
        file.close();
      }
    }
    return null;
  }

  /** Returns the file that was written after a rotated one: a later rotation, or the live file. */
  Next after(OpenFile finished) throws IOException {
    Path now =
        siblings().stream()
            .filter(sibling -> OpenFile.identityOf(sibling).equals(finished.identity()))
            .findAny()
            .orElse(null);
    FileTime written = now == null ? finished.changed() : modified(now);
    List<String> notices = new ArrayList<>();
    if (now == null) {
      notices.add(
          finished.path()
              + " was read to its end, but has been deleted or moved away; the rows of any later"
              + " rotations that are gone too are lost");
    }
    Path next = path;
    for (Path other : rotated()) {
      int order = modified(other).compareTo(written);
      if (order > 0) {
        next = other;
        notices.add("read " + other + ", which was rotated away unread");
        break;
      }
      if (order == 0 && !other.equals(now)) {
        notices.add(
            other + " was taken for an older rotation, though it has the same time of change");
      }
    }
    return new Next(next, String.join("; ", notices));
  }

  /** Returns the files that are named as rotations, from the oldest. */
  private List<Path> rotated() throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    for (Path sibling : siblings()) {
      if (rotatedName.matcher(sibling.getFileName().toString()).matches()) {
        times.put(sibling, modified(sibling));
      }
    }
    return times.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private List<Path> siblings() throws IOException {
    try (Stream<Path> files = Files.list(path.toAbsolutePath().resolveSibling("."))) {
      return files.filter(file -> !file.getFileName().equals(path.getFileName())).toList();
    }
  }

  private static FileTime modified(Path file) {
    try {
      return Files.getLastModifiedTime(file);
    } catch (IOException gone) {
      return FileTime.fromMillis(0);
    }
  }
}
