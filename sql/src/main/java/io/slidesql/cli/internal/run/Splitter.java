package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.error.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Splits lines into instructions, at semicolons that are outside quotes and comments. */
public final class Splitter {
  private final @Nullable String file;
  private final StringBuilder statement = new StringBuilder();
  // What ends the quote or comment that is open.
  private @Nullable String closer;
  private int lineNumber;
  private int startLine;
  private int startColumn;

  Splitter(@Nullable String file) {
    this.file = file;
  }

  /** Returns whether text needs no further line, as it leaves no statement or comment open. */
  public static boolean isComplete(String text) {
    Splitter splitter = new Splitter(null);
    text.lines().forEach(splitter::add);
    return splitter.statement.isEmpty() && splitter.closer == null;
  }

  /** Returns the instructions that end on the next line. */
  List<Instruction> add(String line) {
    lineNumber++;
    List<Instruction> found = new ArrayList<>();
    for (int at = 0; at < line.length(); ) {
      char c = line.charAt(at);
      if (closer == null && c == ';') {
        take().ifPresent(found::add);
        at++;
      } else if (closer == null && c == '.' && statement.isEmpty()) {
        String command = line.substring(at).strip().replaceFirst("\\s*;$", "");
        found.add(new Instruction(command, file, lineNumber, at + 1));
        return found;
      } else {
        at = consume(line, at);
      }
    }
    if (!statement.isEmpty()) {
      statement.append('\n');
    }
    return found;
  }

  /** Takes in a character, or a stretch of a quote or a comment, and returns where that ends. */
  private int consume(String line, int at) {
    char c = line.charAt(at);
    int end = at + 1;
    boolean code = false;
    if (closer != null) {
      int close = line.indexOf(closer, at);
      end = close < 0 ? line.length() : close + closer.length();
      closer = close < 0 ? closer : null;
    } else if (line.startsWith("--", at) || line.startsWith("//", at)) {
      end = line.length();
    } else if (line.startsWith("/*", at)) {
      end = at + 2;
      closer = "*/";
    } else {
      code = !Character.isWhitespace(c);
      closer = c == '\'' || c == '"' ? String.valueOf(c) : null;
    }
    if (code && statement.isEmpty()) {
      startLine = lineNumber;
      startColumn = at + 1;
    }
    if (code || !statement.isEmpty()) {
      statement.append(line, at, end);
    }
    return end;
  }

  /** Returns the last statement, if it has no semicolon. */
  Optional<Instruction> finish() {
    if (closer != null && statement.isEmpty()) {
      closer = null;
      throw new Failure((file == null ? "" : file + ": ") + "A /* comment is never closed.");
    }
    return take();
  }

  private Optional<Instruction> take() {
    String text = statement.toString().stripTrailing();
    statement.setLength(0);
    closer = null;
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(new Instruction(text, file, startLine, startColumn));
  }
}
