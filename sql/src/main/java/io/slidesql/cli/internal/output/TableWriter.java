package io.slidesql.cli.internal.output;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Aligned columns. Widths are taken from the rows at hand, with room to grow if more are to come; a
 * row that still does not fit gets a new header.
 */
final class TableWriter implements RowWriter {
  private static final int MAX_HELD_ROWS = 1000;
  private static final int MAX_HELD_CHARACTERS = 1 << 20;
  // A longer cell sticks out, so that one such cell does not pad every other row.
  private static final int MAX_WIDTH = 400;
  private static final int DOUBLE_WIDTH = "-0.0012345678901234567".length();

  private final List<ResultColumn> columns;
  private final Output output;
  private final String[] names;
  private final int[] widths;
  // The one cell that EXPLAIN gives is unreadable on one line.
  private final boolean isPlan;
  private final List<String[]> held = new ArrayList<>();
  private long heldCharacters;
  private boolean started;

  TableWriter(List<ResultColumn> columns, Output output) {
    this.columns = columns;
    this.output = output;
    this.names = columns.stream().map(c -> Escapes.visible(c.name())).toArray(String[]::new);
    this.isPlan = names.length == 1 && names[0].equals("PLAN");
    this.widths = new int[names.length];
  }

  @Override
  public void writeRow() throws SQLException {
    if (isPlan) {
      String plan = Objects.requireNonNullElse(columns.get(0).text(), "");
      plan.lines().forEach(line -> hold(new String[] {Escapes.visible(line)}));
      return;
    }
    String[] cells = new String[names.length];
    for (int i = 0; i < cells.length; i++) {
      String text = columns.get(i).text();
      cells[i] = text == null ? "NULL" : Escapes.visible(text);
    }
    hold(cells);
  }

  private void hold(String[] cells) {
    for (String cell : cells) {
      heldCharacters += 16 + cell.length();
    }
    held.add(cells);
    if (held.size() == MAX_HELD_ROWS || heldCharacters > MAX_HELD_CHARACTERS) {
      release();
    }
  }

  @Override
  public void release() {
    if (!held.isEmpty()) {
      printHeld(true);
    }
  }

  @Override
  public void finish() {
    printHeld(started);
  }

  private void printHeld(boolean spare) {
    boolean grew = false;
    for (int i = 0; i < widths.length; i++) {
      grew |= widen(i, spare);
    }
    if (grew || !started) {
      printHeader();
    }
    held.forEach(this::print);
    held.clear();
    heldCharacters = 0;
  }

  /** Returns whether the column had to grow in a way that moves or misaligns anything. */
  private boolean widen(int column, boolean spare) {
    int needed = width(names[column]);
    int wished = needed;
    for (String[] cells : held) {
      int width = width(cells[column]);
      needed = Math.max(needed, width);
      wished = Math.max(wished, spare ? withRoom(column, cells[column], width) : width);
    }
    if (started && (needed <= widths[column] || !isPadded(column))) {
      return false;
    }
    widths[column] = wished;
    return true;
  }

  private static int width(String cell) {
    return cell.length() > 4 * MAX_WIDTH ? MAX_WIDTH : Math.min(MAX_WIDTH, Escapes.width(cell));
  }

  private int withRoom(int column, String cell, int width) {
    return switch (columns.get(column).kind()) {
      case WHOLE, DOUBLE, OTHER_NUMBER ->
          width > 12 || cell.equals("NULL") ? Math.max(width, DOUBLE_WIDTH) : width + 3;
      case TEXT, ARRAY -> width + 1 + width / 4;
      case BOOLEAN -> "false".length();
      case DATE, TIMESTAMP, BINARY -> width;
    };
  }

  private boolean isPadded(int column) {
    return column + 1 < widths.length || columns.get(column).kind().isNumber();
  }

  private void printHeader() {
    if (started) {
      output.endLine();
    }
    started = true;
    print(names);
    for (int i = 0; i < widths.length; i++) {
      int width =
          isPadded(i) ? widths[i] : Math.max(Escapes.width(names[i]), Math.min(widths[i], 40));
      output.buffer().append(i == 0 ? "" : "-+-").repeat('-', width);
    }
    output.endLine();
  }

  private void print(String[] cells) {
    TextBuffer line = output.buffer();
    for (int i = 0; i < cells.length; i++) {
      int padding = isPadded(i) ? widths[i] - width(cells[i]) : 0;
      boolean right = columns.get(i).kind().isNumber();
      line.append(i == 0 ? "" : " | ").repeat(' ', right ? padding : 0).append(cells[i]);
      line.repeat(' ', right ? 0 : padding);
    }
    output.endLine();
  }
}
