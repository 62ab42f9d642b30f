package io.slidesql.server.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import org.apache.calcite.avatica.remote.Service;

/** One of the two forms of Avatica's messages. */
interface Encoding {
  /** How many bytes of a request tell its encoding. */
  int TELLING_BYTES = 6;

  Service.Request decode(byte[] body) throws IOException;

  byte[] encode(Service.Response response) throws IOException;

  String contentType();

  /**
   * Returns whether a request is protobuf: a tag, a length and the name of a class. The stock
   * client gives both encodings the same content type.
   */
  static boolean isProtobuf(byte[] body) {
    return body.length >= TELLING_BYTES
        && body[0] == '\n'
        && new String(body, 2, TELLING_BYTES - 2, US_ASCII).equals("org.");
  }
}
