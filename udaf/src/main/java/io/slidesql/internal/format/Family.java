package io.slidesql.internal.format;

/** The sort of sketch that some bytes hold. Codes are stored, so they never change. */
public enum Family {
  VARIANCE(1, "variance"),
  CLUSTERING(2, "clustering"),
  FREQUENCY(3, "frequency");

  private final int code;
  private final String label;

  Family(int code, String label) {
    this.code = code;
    this.label = label;
  }

  /** Checks the envelope of a stored sketch and returns its family. */
  public static Family of(byte[] sketch) {
    int code = Envelope.verify(sketch);
    for (Family family : values()) {
      if (family.code == code) {
        return family;
      }
    }
    throw new IllegalArgumentException(
        "the sketch is of family " + code + ", which comes from a newer release of SlideSQL");
  }

  int code() {
    return code;
  }

  /** Returns the word for this family in an error message. */
  String label() {
    return label;
  }
}
