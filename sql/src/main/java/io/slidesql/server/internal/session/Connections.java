package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.server.internal.user.User;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The open connections. Clients choose their ids, so each user has ids of their own. */
public final class Connections implements AutoCloseable {
  private static final int LONGEST_ID = 200;

  private record Key(String user, String id) {}

  private final Database database;
  private final Limits limits;
  private final LongSupplier clock;
  private final QueryThreads threads;
  private final Map<Key, ClientConnection> open = new ConcurrentHashMap<>();
  private volatile boolean closed;

  /** Starts with none; {@code clock} gives nanoseconds. */
  public Connections(Database database, Limits limits, LongSupplier clock) {
    this.database = database;
    this.limits = limits;
    this.clock = clock;
    this.threads = new QueryThreads(limits.queries());
  }

  private static Key key(User user, @Nullable String id) {
    if (id == null || id.length() > LONGEST_ID) {
      throw new DriverException(
          DriverException.BAD_REQUEST,
          "the request needs a connectionId of at most %d characters".formatted(LONGEST_ID));
    }
    return new Key(user.name(), id);
  }

  synchronized void open(User user, @Nullable String id) {
    Key key = key(user, id);
    if (closed) {
      throw stopping();
    }
    if (open.containsKey(key)) {
      return;
    }
    if (open.size() >= limits.connections()) {
      makeRoom();
    }
    open.put(
        key,
        new ClientConnection(
            new Session(database), user.mayWrite(), threads, limits.idle(), clock));
  }

  private void makeRoom() {
    remove(
        open.entrySet().stream()
            .filter(entry -> entry.getValue().idleFor().compareTo(limits.idle()) > 0)
            .max(Comparator.comparing(entry -> entry.getValue().idleFor()))
            .orElseThrow(
                () ->
                    Limits.exceeded(
                        "the server has %d connections, which is its limit (--max-connections)"
                            .formatted(limits.connections())))
            .getKey());
  }

  ClientConnection get(User user, @Nullable String id) {
    ClientConnection connection = open.get(key(user, id));
    if (connection == null) {
      throw closed
          ? stopping()
          : new DriverException(
              DriverException.NO_CONNECTION,
              "the server does not have this connection: it was closed, was left idle, or is from"
                  + " before a restart");
    }
    connection.touch();
    return connection;
  }

  void remove(User user, @Nullable String id) {
    remove(key(user, id));
  }

  private void remove(Key key) {
    ClientConnection connection = open.remove(key);
    if (connection != null) {
      connection.close(new DriverException(DriverException.CANCELLED, "the connection was closed"));
    }
  }

  /** Lets go of what clients have abandoned. */
  public void reap() {
    open.forEach(
        (key, connection) -> {
          connection.reap();
          if (connection.idleFor().compareTo(Limits.CONNECTION_IDLE.plus(limits.idle())) > 0) {
            remove(key);
          }
        });
  }

  private static DriverException stopping() {
    return new DriverException(DriverException.CONNECTION_BROKE, "the server is shutting down");
  }

  @Override
  public synchronized void close() {
    closed = true;
    open.values().forEach(connection -> connection.close(stopping()));
    open.clear();
    threads.shutDown();
  }
}
