package io.slidesql.calcite.internal.policy;

import com.google.common.net.InetAddresses;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The files that statements may read and the places to which they may connect. */
public final class Reach {
  public static final Reach EVERYWHERE = new Reach(false, List.of(), List.of(), List.of(), null);

  private final boolean limited;
  private final List<Path> folders;
  private final List<String> brokers;
  private final List<String> jdbcUrls;
  private final @Nullable Path hidden;

  private Reach(
      boolean limited,
      List<Path> folders,
      List<String> brokers,
      List<String> jdbcUrls,
      @Nullable Path hidden) {
    this.limited = limited;
    this.folders = folders;
    this.brokers = brokers;
    this.jdbcUrls = jdbcUrls;
    this.hidden = hidden;
  }

  /**
   * Allows only what is listed.
   *
   * @param folders folders whose files may be read, at any depth
   * @param brokers {@code host:port} of each Kafka broker, as given and as its cluster advertises
   *     it
   * @param jdbcUrls whole URLs, since a driver's settings can run code or name another host
   */
  public static Reach only(List<Path> folders, List<String> brokers, List<String> jdbcUrls) {
    return new Reach(
        true,
        folders.stream().map(Reach::existing).toList(),
        brokers.stream().map(Reach::plain).toList(),
        List.copyOf(jdbcUrls),
        null);
  }

  /** Keeps a folder out of a limited reach, even if it lies within an allowed one. */
  public Reach hiding(Path folder) {
    return limited ? new Reach(true, folders, brokers, jdbcUrls, existing(folder)) : this;
  }

  public boolean isLimited() {
    return limited;
  }

  /** Returns the path by which to open a file now, with links resolved if they matter. */
  public Path file(Path path) {
    if (!limited) {
      return path;
    }
    Path real = resolved(path.toAbsolutePath());
    // One message for all, so that it does not tell which files exist.
    if (real == null
        || folders.stream().noneMatch(real::startsWith)
        || (hidden != null && real.startsWith(hidden))) {
      throw new QueryException(
          "reading %s is not allowed: it is outside the folders that the operator has allowed"
              .formatted(path));
    }
    return real;
  }

  /** Refuses a broker, given as {@code host:port}, that is not allowed. */
  public void checkBroker(String broker) {
    if (limited && !brokers.contains(plain(broker))) {
      throw new QueryException(
          "connecting to the Kafka broker %s is not allowed: the operator has not listed it"
              .formatted(broker));
    }
  }

  public void checkJdbc(String url) {
    if (limited && !jdbcUrls.contains(url)) {
      throw new QueryException(
          "connecting to this JDBC URL is not allowed: it must be one that the operator has"
              + " listed, letter for letter");
    }
  }

  /** Resolves the part of a path that exists. The rest must be plain names. */
  private static @Nullable Path resolved(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path parent = path.getParent();
      Path known = parent == null ? null : resolved(parent);
      return known == null || path.endsWith("..") || Files.isSymbolicLink(path)
          ? null
          : known.resolve(path.getFileName());
    }
  }

  private static Path existing(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      throw new QueryException("there is no folder " + folder, e);
    }
  }

  private static String plain(String broker) {
    String bare = broker.strip().replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
    int colon = Math.max(0, bare.lastIndexOf(':'));
    String host = bare.substring(0, colon);
    return InetAddresses.isInetAddress(host)
        ? InetAddresses.toAddrString(InetAddresses.forString(host)) + bare.substring(colon)
        : bare;
  }
}
