package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.client.internal.Extensions;
import io.slidesql.server.internal.user.User;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * What travels beside one request and its answer.
 *
 * <p>Avatica's client sends a request again if it gets no answer, and nothing in the protocol tells
 * that from a second, equal INSERT. So each answer to a command hands out a new receipt, as a
 * cookie, which that client sends back unasked. An equal request with the old receipt is a retry.
 * The thin driver numbers its requests instead.
 */
public final class Exchange {
  private final User user;
  private final @Nullable String call;
  private final @Nullable String receipt;
  private final byte[] body;
  private boolean needsNewReceipt;
  private final List<String> warnings = new ArrayList<>();

  /**
   * Describes a request.
   *
   * @param call the other meaning that the thin driver gives it
   */
  public Exchange(User user, @Nullable String call, @Nullable String receipt, byte[] body) {
    if (call != null && !Extensions.CALLS.contains(call)) {
      throw new DriverException(
          DriverException.NOT_SUPPORTED,
          "the server does not know the call '%s'; is it older than the driver?".formatted(call));
    }
    this.user = user;
    this.call = call;
    this.receipt = receipt;
    this.body = body;
  }

  User user() {
    return user;
  }

  boolean calls(String meaning) {
    return meaning.equals(call);
  }

  /**
   * Returns what a retry would have in common with this request, if the client lets that be known.
   */
  @Nullable String fingerprint() {
    if (receipt == null) {
      return null;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(body);
    return receipt + "/" + body.length + "/" + checksum.getValue();
  }

  void renewReceipt() {
    needsNewReceipt = true;
  }

  public boolean needsNewReceipt() {
    return needsNewReceipt;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return warnings;
  }
}
