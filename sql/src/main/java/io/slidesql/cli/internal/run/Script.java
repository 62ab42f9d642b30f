package io.slidesql.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.cli.internal.error.Failure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Instructions, read only as far as they are asked for. */
public final class Script {
  private static final String STANDARD_INPUT = "standard input";

  private final BufferedReader reader;
  private final Splitter splitter;
  private final Deque<Instruction> ready = new ArrayDeque<>();
  private boolean first = true;

  private Script(Reader reader, @Nullable String file) {
    this.reader = new BufferedReader(reader);
    this.splitter = new Splitter(file);
  }

  public static Script of(String text) {
    return new Script(new StringReader(text), null);
  }

  /** Opens a file, or standard input for the name {@code -}. */
  public static Script open(String file, InputStream standardInput) {
    return file.equals(FileNames.STANDARD_INPUT)
        ? new Script(new InputStreamReader(standardInput, UTF_8.newDecoder()), STANDARD_INPUT)
        : ofFile(file);
  }

  /** Reads a file in UTF-8, or in UTF-16 if it starts with a byte-order mark. */
  static Script ofFile(String file) {
    try {
      byte[] bytes = Files.readAllBytes(FileNames.path(file));
      boolean wide = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
      Charset charset = wide ? StandardCharsets.UTF_16 : UTF_8;
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return new Script(new StringReader(text), file);
    } catch (IOException e) {
      throw Failure.reading(file, e);
    }
  }

  /** Reads on until it knows. */
  boolean isAtEnd() {
    try {
      while (ready.isEmpty()) {
        String line = reader.readLine();
        if (line == null) {
          splitter.finish().ifPresent(ready::add);
          break;
        }
        ready.addAll(splitter.add(first && line.startsWith("\uFEFF") ? line.substring(1) : line));
        first = false;
      }
      return ready.isEmpty();
    } catch (IOException e) {
      throw Failure.reading(STANDARD_INPUT, e);
    }
  }

  /** Takes the next instruction, or returns null at the end. */
  @Nullable Instruction next() {
    return isAtEnd() ? null : ready.poll();
  }
}
