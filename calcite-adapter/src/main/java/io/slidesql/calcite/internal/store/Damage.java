package io.slidesql.calcite.internal.store;

import java.io.IOException;

/** Stored bytes are not those that were written. */
final class Damage extends IOException {
  private static final long serialVersionUID = 1L;

  Damage(String message) {
    super(message);
  }

  Damage(String message, Throwable cause) {
    super(message, cause);
  }
}
