package io.slidesql.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.slidesql.calcite.internal.driver.DriverConnection;
import io.slidesql.calcite.internal.driver.DriverException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.security.cert.CertPathBuilderException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.calcite.avatica.proto.Common.WireMessage;
import org.apache.calcite.avatica.proto.Responses.ErrorResponse;
import org.jspecify.annotations.Nullable;

/** Sends one connection's requests. One that gets no answer is sent again, and acts only once. */
final class Transport {
  private static final int ATTEMPTS = 3;

  /** An answer, and the warnings that came with it. */
  record Reply<T>(T message, List<String> warnings) {}

  private final URI server;
  private final HttpClient client;
  private final @Nullable String authorization;
  private final AtomicLong requests = new AtomicLong();
  private volatile boolean reached;

  Transport(DriverConnection connection) {
    server = parse(connection.property("url"));
    client =
        HttpClients.trusting(
            connection.property("truststore"), connection.property("truststore_password"));
    String user = connection.property("user");
    String login = user + ":" + Objects.requireNonNullElse(connection.property("password"), "");
    authorization =
        user == null || user.isEmpty()
            ? null
            : "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
  }

  private static URI parse(@Nullable String url) {
    try {
      return HttpRequest.newBuilder(URI.create(String.valueOf(url))).build().uri();
    } catch (IllegalArgumentException e) {
      throw new DriverException(
          DriverException.CANNOT_CONNECT,
          "the server must be given as in url=http://127.0.0.1:8765, not as " + url,
          e);
    }
  }

  <T> T send(Message request, Parser<T> answer) {
    return send(request, answer, null, Duration.ZERO).message();
  }

  /**
   * Sends a request and waits for its answer.
   *
   * @param call a value of {@link Extensions#CALL}
   * @param timeout zero for none
   */
  <T> Reply<T> send(Message request, Parser<T> answer, @Nullable String call, Duration timeout) {
    return send(request.getDescriptorForType(), request.toByteString(), answer, call, timeout);
  }

  /** Sends a request that is written out already. */
  <T> Reply<T> send(
      Descriptor type,
      ByteString request,
      Parser<T> answer,
      @Nullable String call,
      Duration timeout) {
    HttpRequest.Builder post =
        HttpRequest.newBuilder(server)
            .header("Content-Type", "application/octet-stream")
            .header(Extensions.REQUEST, Long.toString(requests.incrementAndGet()))
            .POST(HttpRequest.BodyPublishers.ofByteArray(wrap(type, request)));
    if (authorization != null) {
      post.header("Authorization", authorization);
    }
    if (call != null) {
      post.header(Extensions.CALL, call);
    }
    if (!timeout.isZero()) {
      post.timeout(timeout);
    }
    HttpResponse<byte[]> response = exchange(post.build());
    return new Reply<>(
        unwrap(response, answer),
        response.headers().allValues(Extensions.WARNING).stream()
            .map(warning -> URLDecoder.decode(warning, UTF_8))
            .toList());
  }

  private static byte[] wrap(Descriptor type, ByteString request) {
    // The class's own name will not do, as the jar relocates it.
    String name = type.getFile().getOptions().getJavaPackage() + ".Requests$" + type.getName();
    return WireMessage.newBuilder().setName(name).setWrappedMessage(request).build().toByteArray();
  }

  private HttpResponse<byte[]> exchange(HttpRequest post) {
    for (int attempt = 1; ; attempt++) {
      try {
        HttpResponse<byte[]> response = client.send(post, HttpResponse.BodyHandlers.ofByteArray());
        reached = true;
        return response;
      } catch (IOException e) {
        boolean refused = e instanceof ConnectException;
        if (refused || e instanceof HttpTimeoutException || attempt == ATTEMPTS) {
          throw broken(e, !refused || attempt > 1);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new DriverException(DriverException.CANCELLED, "the thread was interrupted", e);
      }
    }
  }

  private DriverException broken(IOException failure, boolean maybeArrived) {
    String cause = describe(failure);
    if (!reached) {
      return new DriverException(
          DriverException.CANNOT_CONNECT, "cannot reach " + server + ": " + cause, failure);
    }
    return new DriverException(
        DriverException.CONNECTION_BROKE,
        "lost the server at %s: %s%s"
            .formatted(
                server,
                cause,
                maybeArrived ? "; the last request may or may not have taken effect" : ""),
        failure);
  }

  private String describe(IOException failure) {
    if (failure instanceof ConnectException) {
      return "nothing answers there";
    }
    if (!reached
        && server.getScheme().equalsIgnoreCase("http")
        && !(failure instanceof HttpTimeoutException)) {
      return "it does not answer in plain HTTP; should the URL start with https?";
    }
    for (Throwable link = failure; link != null; link = link.getCause()) {
      if (link instanceof CertPathBuilderException) {
        return "Java does not trust its certificate; add ;truststore=FILE to the URL";
      }
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }

  private <T> T unwrap(HttpResponse<byte[]> response, Parser<T> answer) {
    String refusal = response.headers().firstValue(Extensions.REFUSAL).orElse(null);
    if (refusal != null) {
      throw new DriverException(DriverException.CANNOT_CONNECT, server + " refuses: " + refusal);
    }
    try {
      WireMessage wire = WireMessage.parseFrom(response.body());
      if (wire.getName().endsWith("$ErrorResponse")) {
        ErrorResponse error = ErrorResponse.parseFrom(wire.getWrappedMessage());
        throw new DriverException(error.getSqlState(), error.getErrorMessage());
      }
      if (response.statusCode() != HttpURLConnection.HTTP_OK || wire.getName().isEmpty()) {
        throw new InvalidProtocolBufferException("not an answer");
      }
      return answer.parseFrom(wire.getWrappedMessage());
    } catch (InvalidProtocolBufferException e) {
      throw new DriverException(
          DriverException.CONNECTION_BROKE,
          "%s did not answer as a SlideSQL server does (HTTP status %d)"
              .formatted(server, response.statusCode()),
          e);
    }
  }
}
