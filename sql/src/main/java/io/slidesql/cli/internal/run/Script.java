package io.slidesql.cli.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Instructions, read only as far as they are asked for. */
public final class Script {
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

  public static Script of(InputStream in) {
    return new Script(new InputStreamReader(in, UTF_8.newDecoder()), null);
  }

  /** Reads a file in UTF-8, or in UTF-16 if it starts with a byte-order mark. */
  public static Script ofFile(String file) {
    try {
      byte[] bytes = Files.readAllBytes(Path.of(file));
      boolean wide = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
      Charset charset = wide ? StandardCharsets.UTF_16 : UTF_8;
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return new Script(new StringReader(text), file);
    } catch (CharacterCodingException e) {
      throw new Failure("Cannot read " + file + ": it is not in UTF-8.", e);
    } catch (IOException | InvalidPathException e) {
      throw Failure.ofFile("read", file, e);
    }
  }

  /** Returns the next instruction without taking it, or null at the end. */
  @Nullable Instruction peek() {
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
      return ready.peek();
    } catch (CharacterCodingException e) {
      throw new Failure("The SQL on standard input is not in UTF-8.", e);
    } catch (IOException e) {
      throw Failure.ofFile("read", "standard input", e);
    }
  }

  /** Takes the next instruction, or returns null at the end. */
  @Nullable Instruction next() {
    return peek() == null ? null : ready.poll();
  }
}
