package io.slidesql.internal.format;

import java.util.Arrays;

/** Gets changed bytes past the envelope's checks, so that tests reach the readers behind it. */
public final class Forgery {
  public static final int HEADER_BYTES = Envelope.HEADER_BYTES;

  private Forgery() {}

  /** Returns the sketch with its length and checksum mended. */
  public static byte[] sealed(byte[] sketch) {
    int code = sketch[Envelope.FAMILY_OFFSET];
    Family family =
        Arrays.stream(Family.values())
            .filter(each -> each.code() == code)
            .findFirst()
            .orElseThrow();
    byte[] payload =
        Arrays.copyOfRange(sketch, HEADER_BYTES, sketch.length - Envelope.CHECKSUM_BYTES);
    return Envelope.wrap(family, payload, payload.length);
  }
}
