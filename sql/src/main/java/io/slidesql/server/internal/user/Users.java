package io.slidesql.server.internal.user;

import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** A users file: lines of {@code NAME:read|write:HASH}, blank lines and {@code #} comments. */
public final class Users {
  private static final String READ = "read";
  private static final String WRITE = "write";

  private record Account(User user, PasswordHash hash) {}

  private final Map<String, Account> accounts;

  // Every request carries the password, so one that has passed is known again by a quick hash.
  private final byte[] quickSalt = PasswordHash.newSalt();
  private final Map<String, byte[]> passed = new ConcurrentHashMap<>();

  // Guessing can keep only one core busy.
  private final Semaphore slowCheck = new Semaphore(1, true);

  private Users(Map<String, Account> accounts) {
    this.accounts = accounts;
  }

  public static Users read(Path file) throws IOException {
    Map<String, Account> accounts = parse(file, Files.readAllLines(file));
    if (accounts.isEmpty()) {
      throw new QueryException(file + " names no user; add one with slidesql passwd");
    }
    return new Users(accounts);
  }

  /** Returns whether a name fits both a line of the file and HTTP's Basic authentication. */
  public static boolean isName(String name) {
    return name.matches("(?U)[^:#\\s\\p{Cntrl}]+");
  }

  /** Adds a user to a file, or replaces one. Only the file's owner can then read it. */
  public static void write(Path file, User user, String password) throws IOException {
    boolean exists = Files.exists(file);
    List<String> lines = new ArrayList<>(exists ? Files.readAllLines(file) : List.of());
    parse(file, lines);
    lines.removeIf(line -> line.strip().startsWith(user.name() + ":"));
    lines.add(
        user.name() + ":" + (user.mayWrite() ? WRITE : READ) + ":" + PasswordHash.of(password));
    // Replacing a link would leave the old password in force wherever the file itself is read.
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path draft = Files.createTempFile(target.getParent(), "users", ".tmp");
    try {
      Files.move(Files.write(draft, lines), target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Map<String, Account> parse(Path file, List<String> lines) {
    Map<String, Account> accounts = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String place = "%s, line %d".formatted(file, i + 1);
      Account account = parseLine(line, place);
      if (accounts.put(account.user().name(), account) != null) {
        throw new QueryException(place + ": the user is named twice");
      }
    }
    return accounts;
  }

  private static Account parseLine(String line, String place) {
    String[] parts = line.split(":", 3);
    try {
      if (parts.length < 3 || !List.of(READ, WRITE).contains(parts[1])) {
        throw new IllegalArgumentException("no role");
      }
      return new Account(new User(parts[0], parts[1].equals(WRITE)), PasswordHash.parse(parts[2]));
    } catch (IllegalArgumentException e) {
      // The line is not shown, as it may hold a password.
      throw new QueryException(
          place + ": expected NAME:read:HASH or NAME:write:HASH, as slidesql passwd writes", e);
    }
  }

  /** Returns the user with this name and password. An unknown name takes as long as a known one. */
  public Optional<User> logIn(String name, String password) {
    Optional<Account> account = Optional.ofNullable(accounts.get(name));
    byte[] quick = PasswordHash.derive(password, quickSalt, 1);
    if (!MessageDigest.isEqual(quick, passed.get(name))) {
      slowCheck.acquireUninterruptibly();
      try {
        if (!MessageDigest.isEqual(quick, passed.get(name))
            && !account.map(Account::hash).orElse(PasswordHash.NONE).matches(password)) {
          return Optional.empty();
        }
        passed.put(name, quick);
      } finally {
        slowCheck.release();
      }
    }
    return account.map(Account::user);
  }
}
