package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Undoes gzip and other encodings, without reading further ahead than it must. */
final class Utf8Input {
  private static final int BUFFER = 1 << 16;
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\3\4", "a zip archive or an Excel workbook",
          "\320\317\21\340", "an Excel workbook",
          "PAR1", "a Parquet file",
          "(\265/\375", "compressed with zstd",
          "\3757zX", "compressed with xz",
          "BZh9", "compressed with bzip2",
          "%PDF", "a PDF file");

  private Utf8Input() {}

  /** Returns the text in UTF-8, with no byte-order mark. A mark overrules {@code encoding}. */
  static InputStream of(InputStream raw, @Nullable Charset encoding) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 4);
    String start = peek(in);
    if (start.startsWith("\37\213")) {
      // The JDK looks for a further gzip member only if bytes are said to be available.
      in = new PushbackInputStream(new GZIPInputStream(claimingAvailable(in, 1), BUFFER), 4);
      start = peek(in);
    }
    if (OTHER_FORMATS.containsKey(start)) {
      throw new IOException(
          "it is " + OTHER_FORMATS.get(start) + "; save it as CSV or JSON, plain or gzipped");
    }
    if (start.startsWith("\357\273\277")) {
      in.skipNBytes(3);
      return in;
    }
    Charset marked = markedEncoding(start);
    Charset charset = marked != null ? marked : encoding != null ? encoding : unmarked(start);
    return charset.equals(UTF_8) ? in : new Transcoder(claimingAvailable(in, 0), charset);
  }

  private static @Nullable Charset markedEncoding(String start) {
    if (start.equals("\377\376\0\0") || start.equals("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    return start.startsWith("\377\376") || start.startsWith("\376\377")
        ? Charset.forName("UTF-16")
        : null;
  }

  /** UTF-16 gives itself away by the zero beside each ASCII character. */
  private static Charset unmarked(String start) {
    int zero = start.indexOf(0);
    return zero < 0 ? UTF_8 : zero % 2 == 0 ? UTF_16BE : UTF_16LE;
  }

  /** Returns the first four bytes, or fewer if a short first line is all that a pipe has. */
  private static String peek(PushbackInputStream in) throws IOException {
    byte[] start = new byte[4];
    int length = 0;
    while (length < start.length && (length == 0 || start[length - 1] != '\n')) {
      int next = in.read();
      if (next < 0) {
        break;
      }
      start[length++] = (byte) next;
    }
    in.unread(start, 0, length);
    return new String(start, 0, length, ISO_8859_1);
  }

  private static InputStream claimingAvailable(InputStream source, int count) {
    return new FilterInputStream(source) {
      @Override
      public int available() {
        return count;
      }
    };
  }

  private static final class Transcoder extends InputStream {
    private final Charset charset;
    private final Reader reader;
    private final char[] characters = new char[BUFFER];
    private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    private final Writer writer = new OutputStreamWriter(encoded, UTF_8);
    private InputStream ready = InputStream.nullInputStream();

    Transcoder(InputStream in, Charset charset) {
      this.charset = charset;
      this.reader = new InputStreamReader(in, charset.newDecoder());
    }

    @Override
    public int read() throws IOException {
      return fill() ? ready.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return fill() ? ready.read(into, offset, length) : -1;
    }

    private boolean fill() throws IOException {
      while (ready.available() == 0) {
        int count;
        try {
          count = reader.read(characters);
        } catch (CharacterCodingException e) {
          throw new IOException("it is not valid " + charset + "; name another with encoding=", e);
        }
        if (count < 0) {
          return false;
        }
        encoded.reset();
        writer.write(characters, 0, count);
        writer.flush();
        ready = new ByteArrayInputStream(encoded.toByteArray());
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
