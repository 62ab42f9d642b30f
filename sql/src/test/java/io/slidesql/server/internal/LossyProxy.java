package io.slidesql.server.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands between a client and a test's server, and hangs up in place of chosen answers. */
final class LossyProxy implements AutoCloseable {
  final AtomicInteger lost = new AtomicInteger();
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicBoolean doomed = new AtomicBoolean();

  LossyProxy(TestServer server) throws IOException {
    int port = URI.create(server.url()).getPort();
    threads.execute(() -> acceptAll(port));
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  /** Loses the next answer. The server has then done what was asked. */
  void loseNextAnswer(boolean lose) {
    doomed.set(lose);
  }

  private void acceptAll(int port) {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
        threads.execute(() -> copy(client, server, false));
        threads.execute(() -> copy(server, client, true));
      }
    } catch (IOException closed) {
      threads.shutdown();
    }
  }

  private void copy(Socket from, Socket to, boolean answers) {
    byte[] bytes = new byte[1 << 16];
    try (from;
        to) {
      to.setTcpNoDelay(true);
      for (int count = from.getInputStream().read(bytes);
          count >= 0;
          count = from.getInputStream().read(bytes)) {
        if (answers && doomed.getAndSet(false)) {
          lost.incrementAndGet();
          return;
        }
        to.getOutputStream().write(bytes, 0, count);
      }
    } catch (IOException hungUp) {
      // Both sockets are closed now, which ends the other direction too.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
