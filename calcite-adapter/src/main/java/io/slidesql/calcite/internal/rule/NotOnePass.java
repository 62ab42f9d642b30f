package io.slidesql.calcite.internal.rule;

/** Why an OVER call cannot be computed in one pass. Only on a stream is that an error. */
final class NotOnePass extends Exception {
  private static final long serialVersionUID = 1L;

  NotOnePass(String reason) {
    super(reason, null, false, false);
  }
}
