package io.slidesql.calcite.internal.file.cell;

import org.jspecify.annotations.Nullable;

/** A cell that cannot be read as its column's type. The message follows the cell's text. */
public final class BadCell extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String remedy;

  private BadCell(String problem, @Nullable String remedy) {
    super(problem, null, false, false);
    this.remedy = remedy;
  }

  /** A cell that is wrong, so that its row may be skipped. */
  static BadCell invalid(String problem) {
    return new BadCell(problem, null);
  }

  /** A cell that may well be right, but needs the user to give an option. */
  static BadCell unclear(String problem, String remedy) {
    return new BadCell(problem, remedy);
  }

  /** Returns what settles an unclear cell, or null if the cell is simply wrong. */
  public @Nullable String remedy() {
    return remedy;
  }
}
