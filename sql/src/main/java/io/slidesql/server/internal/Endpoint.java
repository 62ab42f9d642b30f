package io.slidesql.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.client.internal.Extensions;
import io.slidesql.server.internal.session.Connections;
import io.slidesql.server.internal.session.Exchange;
import io.slidesql.server.internal.session.Protocol;
import io.slidesql.server.internal.user.User;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.calcite.avatica.AvaticaSeverity;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.Service.ErrorResponse;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * Turns HTTP requests into Avatica's and back. Errors have status 500, the only one whose message
 * the stock client shows; on 503 it would try again for ever.
 */
final class Endpoint extends Handler.Abstract {
  private static final String RECEIPT_COOKIE = "slidesql-receipt";
  private static final int MOST_WARNINGS = 8;
  private static final int LONGEST_WARNING = 400;
  private static final int LONGEST_ERROR = 4000;

  /** A client reads no refusal until it has sent all of its request, so this much is let by. */
  private static final long MOST_DISCARDED_BYTES = 1 << 30;

  private final Connections connections;
  private final Admission admission;
  private final int requestBytes;
  private final Consumer<Throwable> faults;
  private final Encoding protobuf = new ProtobufEncoding();
  private final Encoding json = new JsonEncoding();
  private final AtomicLong receipts = new AtomicLong(System.currentTimeMillis() << 20);

  Endpoint(
      Connections connections, Admission admission, int requestBytes, Consumer<Throwable> faults) {
    this.connections = connections;
    this.admission = admission;
    this.requestBytes = requestBytes;
    this.faults = faults;
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) throws IOException {
    // A statement may take longer than a socket may be silent.
    request.addIdleTimeoutListener(timeout -> false);
    Optional<String> forbidden = admission.whyForbidden(request);
    if (forbidden.isPresent()) {
      return refuse(response, HttpStatus.FORBIDDEN_403, forbidden.get(), done);
    }
    if (!Request.getPathInContext(request).equals("/")) {
      return refuse(
          response, HttpStatus.NOT_FOUND_404, "SlideSQL answers only at the path /", done);
    }
    if (!HttpMethod.POST.is(request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, HttpMethod.POST.asString());
      return refuse(
          response, HttpStatus.METHOD_NOT_ALLOWED_405, "this is SlideSQL: connect by JDBC", done);
    }
    PushbackInputStream body =
        new PushbackInputStream(Content.Source.asInputStream(request), Encoding.TELLING_BYTES);
    byte[] start = body.readNBytes(Encoding.TELLING_BYTES);
    body.unread(start);
    Encoding encoding = Encoding.isProtobuf(start) ? protobuf : json;
    byte[] answer;
    try {
      answer = encoding.encode(answer(request, body, encoding, response));
    } catch (RuntimeException | Error | JsonProcessingException e) {
      discard(body);
      answer = encoding.encode(failure(e, response));
    }
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, encoding.contentType());
    response.write(true, ByteBuffer.wrap(answer), done);
    return true;
  }

  private static boolean refuse(Response response, int status, String reason, Callback done) {
    response.setStatus(status);
    response.getHeaders().put(Extensions.REFUSAL, reason);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain;charset=utf-8");
    Content.Sink.write(response, true, reason + "\n", done);
    return true;
  }

  private Service.Response answer(
      Request request, InputStream in, Encoding encoding, Response response) throws IOException {
    User user = admission.identify(request);
    byte[] body = request.getLength() > requestBytes ? null : in.readNBytes(requestBytes + 1);
    if (body == null || body.length > requestBytes) {
      throw new DriverException(
          DriverException.OVER_LIMIT,
          "the request is over the limit of %d bytes (--max-request); send smaller batches"
              .formatted(requestBytes));
    }
    Exchange exchange =
        new Exchange(user, request.getHeaders().get(Extensions.CALL), receipt(request), body);
    try {
      return new Protocol(connections, exchange).answer(decode(encoding, body));
    } finally {
      if (exchange.needsNewReceipt()) {
        String receipt = Long.toString(receipts.incrementAndGet());
        Response.addCookie(response, HttpCookie.from(RECEIPT_COOKIE, receipt));
      }
      fewEnough(exchange.warnings()).stream()
          .map(warning -> URLEncoder.encode(shortened(warning, LONGEST_WARNING), UTF_8))
          .forEach(warning -> response.getHeaders().add(Extensions.WARNING, warning));
    }
  }

  /** Headers have little room. */
  private static List<String> fewEnough(List<String> warnings) {
    if (warnings.size() <= MOST_WARNINGS) {
      return warnings;
    }
    List<String> first = new ArrayList<>(warnings.subList(0, MOST_WARNINGS));
    first.add("more warnings are left out: " + (warnings.size() - MOST_WARNINGS));
    return first;
  }

  private static @Nullable String receipt(Request request) {
    String number = request.getHeaders().get(Extensions.REQUEST);
    return number != null
        ? number
        : Request.getCookies(request).stream()
            .filter(cookie -> cookie.getName().equals(RECEIPT_COOKIE))
            .map(HttpCookie::getValue)
            .findFirst()
            .orElse(null);
  }

  private static Service.Request decode(Encoding encoding, byte[] body) {
    try {
      return encoding.decode(body);
    } catch (IOException | RuntimeException | AssertionError e) {
      String cause =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
      throw new DriverException(
          DriverException.BAD_REQUEST, "the request is not one of Avatica's: " + cause, e);
    }
  }

  private static void discard(InputStream body) throws IOException {
    byte[] bin = new byte[1 << 16];
    long discarded = 0;
    int count = body.read(bin);
    while (count >= 0 && discarded < MOST_DISCARDED_BYTES) {
      discarded += count;
      count = body.read(bin);
    }
  }

  private ErrorResponse failure(Throwable problem, Response response) {
    DriverException known = explain(problem);
    int code = ErrorResponse.UNKNOWN_ERROR_CODE;
    response.setStatus(HttpStatus.INTERNAL_SERVER_ERROR_500);
    if (known.sqlState().equals(DriverException.NOT_AUTHORIZED)) {
      code = ErrorResponse.UNAUTHORIZED_ERROR_CODE;
      response.setStatus(HttpStatus.UNAUTHORIZED_401);
      response
          .getHeaders()
          .put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"SlideSQL\", charset=\"UTF-8\"");
    } else if (known.sqlState().equals(DriverException.NO_CONNECTION)) {
      code = ErrorResponse.MISSING_CONNECTION_ERROR_CODE;
    }
    String message = shortened(String.valueOf(known.getMessage()), LONGEST_ERROR);
    // The message stands in for a stack trace, which is all that a failed stock prepare keeps.
    return new ErrorResponse(
        List.of(message), message, code, known.sqlState(), AvaticaSeverity.ERROR, null);
  }

  /** Only messages that were written for users go to clients. */
  private DriverException explain(Throwable problem) {
    for (Throwable link = problem; link != null; link = link.getCause()) {
      if (link instanceof DriverException known) {
        return known;
      }
      if (link instanceof QueryException) {
        return new DriverException(DriverException.GENERAL, String.valueOf(link.getMessage()));
      }
    }
    faults.accept(problem);
    return new DriverException(
        DriverException.GENERAL,
        problem instanceof OutOfMemoryError
            ? "the server has too little memory for this request"
            : "the server failed to answer; its standard error has the details");
  }

  private static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length) + "...";
  }
}
