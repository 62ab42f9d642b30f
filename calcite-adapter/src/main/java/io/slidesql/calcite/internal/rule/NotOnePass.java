package io.slidesql.calcite.internal.rule;

/** Why an OVER call cannot be computed in one pass. On a finite table, Calcite then runs it. */
final class NotOnePass extends Exception {
  private static final long serialVersionUID = 1L;

  NotOnePass(String reason) {
    super(reason, null, false, false);
  }
}
