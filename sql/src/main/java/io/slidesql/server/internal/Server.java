package io.slidesql.server.internal;

import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.server.internal.session.Connections;
import io.slidesql.server.internal.session.Limits;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves a database to Avatica's clients, over protobuf and JSON on one port. */
public final class Server implements AutoCloseable {
  private static final Duration REAP_EVERY = Duration.ofSeconds(1);
  private static final Duration SOCKET_IDLE = Duration.ofSeconds(60);
  private static final Duration SOCKET_IDLE_WHEN_SHORT = Duration.ofSeconds(2);
  private static final Duration SOCKET_IDLE_WHEN_STOPPING = Duration.ofMillis(50);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
  private static final int SPARE = 32;
  private static final int RESPONSE_HEADER_BYTES = 32 << 10;

  private final ServerSettings settings;
  private final Connections connections;
  private final org.eclipse.jetty.server.Server jetty;
  private final ServerConnector connector;

  private Server(
      Database database, ServerSettings settings, Consumer<Throwable> faults, LongSupplier clock) {
    this.settings = settings;
    Limits limits = settings.limits();
    connections = new Connections(database, limits, clock);
    // A fetch that waits holds a socket and a thread, and each connection may have one more.
    int sockets = limits.queries() + limits.connections() + SPARE;
    QueuedThreadPool threads = new QueuedThreadPool(sockets + SPARE, 4);
    threads.setName("slidesql-http");
    jetty = new org.eclipse.jetty.server.Server(threads);
    connector = connector(jetty, settings);
    jetty.addConnector(connector);
    NetworkConnectionLimit socketLimit = new NetworkConnectionLimit(sockets, jetty);
    socketLimit.setEndPointIdleTimeout(SOCKET_IDLE_WHEN_SHORT.toMillis());
    jetty.addBean(socketLimit);
    ErrorHandler errors = new ErrorHandler();
    errors.setShowStacks(false);
    jetty.setErrorHandler(errors);
    jetty.setStopTimeout(STOP_TIMEOUT.toMillis());
    Admission admission = new Admission(settings.users(), host());
    jetty.setHandler(new Endpoint(connections, admission, limits.requestBytes(), faults));
  }

  /** Starts to listen. Failures that are the server's own fault are passed to {@code faults}. */
  public static Server start(
      Database database, ServerSettings settings, Consumer<Throwable> faults) {
    return start(database, settings, faults, System::nanoTime);
  }

  static Server start(
      Database database, ServerSettings settings, Consumer<Throwable> faults, LongSupplier clock) {
    Server server = new Server(database, settings, faults, clock);
    try {
      server.jetty.start();
    } catch (Exception e) {
      server.close();
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new QueryException(
          "cannot listen on port %d of %s: %s"
              .formatted(settings.port(), settings.address().getHostAddress(), cause.getMessage()),
          e);
    }
    server.reap();
    return server;
  }

  private static ServerConnector connector(
      org.eclipse.jetty.server.Server jetty, ServerSettings settings) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setMaxResponseHeaderSize(RESPONSE_HEADER_BYTES);
    SslContextFactory.Server tls = null;
    if (settings.tls() != null) {
      tls = new SslContextFactory.Server();
      tls.setSslContext(settings.tls());
      // Checking the certificate's names is the client's business.
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    ServerConnector connector =
        new ServerConnector(
            jetty,
            1,
            1,
            AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
    connector.setHost(settings.address().getHostAddress());
    connector.setPort(settings.port());
    connector.setIdleTimeout(SOCKET_IDLE.toMillis());
    connector.setShutdownIdleTimeout(SOCKET_IDLE_WHEN_STOPPING.toMillis());
    return connector;
  }

  private void reap() {
    try {
      reapNow();
    } finally {
      // Even a turn that found the heap full must not be the last.
      jetty.getScheduler().schedule(this::reap, REAP_EVERY);
    }
  }

  void reapNow() {
    connections.reap();
  }

  /** Returns the HTTP or HTTPS URL at which it listens. */
  public String url() {
    return (settings.tls() == null ? "http://" : "https://")
        + host()
        + ":"
        + connector.getLocalPort();
  }

  /** Returns the name that the operator gave, or else the address. */
  private String host() {
    InetAddress address = settings.address();
    if (address.isAnyLocalAddress()) {
      return "localhost";
    }
    // Unlike getHostName, this asks no name server.
    String given = address.toString().split("/", -1)[0];
    if (!given.isEmpty()) {
      return given;
    }
    return address instanceof Inet6Address
        ? "[" + address.getHostAddress() + "]"
        : address.getHostAddress();
  }

  /** Stops queries, lets running commands finish and be answered, and stops listening. */
  @Override
  public void close() {
    connections.close();
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new QueryException("some requests were still running when the server stopped", e);
    }
  }
}
