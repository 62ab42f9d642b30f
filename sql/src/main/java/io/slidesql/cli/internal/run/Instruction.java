package io.slidesql.cli.internal.run;

import org.jspecify.annotations.Nullable;

/**
 * A SQL statement without its semicolon, or a dot command, and where it starts.
 *
 * @param file the name of its script, if that has one
 */
record Instruction(String text, @Nullable String file, int line, int column) {
  boolean isDotCommand() {
    return text.startsWith(".");
  }

  String place() {
    return (file == null ? "" : file + ", ") + "line " + line;
  }
}
