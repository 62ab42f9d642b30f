package io.slidesql.cli.internal.shell;

import io.slidesql.cli.internal.run.Splitter;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the line editor whether a statement goes on, and which word is to be completed. */
final class TypedText implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !Splitter.isComplete(line)) {
      throw new EOFError(-1, -1, "The statement has no semicolon yet");
    }
    boolean command = line.stripLeading().startsWith(".");
    int start = Math.min(cursor, line.length());
    while (start > 0 && isInWord(line.charAt(start - 1), command)) {
      start--;
    }
    return new Word(line, cursor, line.substring(start, Math.min(cursor, line.length())));
  }

  private static boolean isInWord(char c, boolean command) {
    return command ? !Character.isWhitespace(c) : Character.isLetterOrDigit(c) || c == '_';
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  /** The part of a word that is before the cursor. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
