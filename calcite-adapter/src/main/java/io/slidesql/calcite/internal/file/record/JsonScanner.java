package io.slidesql.calcite.internal.file.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.slidesql.calcite.internal.file.cell.BadCell;
import io.slidesql.calcite.internal.file.cell.Evidence;
import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.cell.Texts;
import io.slidesql.calcite.internal.file.cell.Words;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Walks over JSON records and their members. It finds each record itself; Jackson parses it. */
final class JsonScanner {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
          .build();

  private final String origin;
  private final JsonFormat.Layout layout;
  private final @Nullable String missing;
  private final Notices notices = new Notices();

  private byte[] bytes = {};
  private int length;
  private int next;
  private int counted;
  private long line;

  private byte[] record = {};
  private int recordStart;
  private boolean ascii;
  private @Nullable JsonParser parser;
  private @Nullable String fault;

  private String key = "";
  private JsonToken token = JsonToken.VALUE_NULL;
  private boolean numbersOnly;
  private byte[] value = new byte[256];
  private int valueLength;

  JsonScanner(JsonFormat format) {
    this.origin = format.origin();
    this.layout = format.layout();
    this.missing = format.options().missing();
  }

  void start(Chunk chunk) {
    bytes = chunk.bytes();
    length = chunk.length();
    line = chunk.firstLine();
    next = 0;
    counted = 0;
  }

  static int skipSpace(byte[] bytes, int from, int to) {
    return skipGap(bytes, from, to, "");
  }

  /** Skips white space and any of some punctuation. */
  static int skipGap(byte[] bytes, int from, int to, String punctuation) {
    int at = from;
    while (at < to
        && (bytes[at] == ' '
            || bytes[at] == '\t'
            || Chunk.isLineEnd(bytes[at])
            || punctuation.indexOf(bytes[at]) >= 0)) {
      at++;
    }
    return at;
  }

  /** Returns the position after the first whole object in a range, or -1. */
  static int objectEnd(byte[] bytes, int from, int to) {
    int depth = 0;
    for (int at = from; at < to; at++) {
      if (bytes[at] == '"') {
        do {
          at += bytes[at] == '\\' ? 2 : 1;
        } while (at < to && bytes[at] != '"');
      } else if (bytes[at] == '{') {
        depth++;
      } else if (bytes[at] == '}' && --depth <= 0) {
        return at + 1;
      }
    }
    return -1;
  }

  /** Moves to the next record, if there is one. */
  boolean nextRecord() {
    boolean lines = layout == JsonFormat.Layout.LINES;
    int start = skipGap(bytes, next, length, layout == JsonFormat.Layout.ARRAY ? ",[]" : ",");
    if (start >= length) {
      return false;
    }
    line += Chunk.lineEnds(bytes, counted, start);
    int end = lines ? Chunk.lineEnd(bytes, start) : objectEnd(bytes, start, length);
    next = end < 0 ? length : end;
    counted = lines ? next : start;
    fault = null;
    open(start, lines && bytes[next - 1] == ',' ? next - 1 : next);
    return true;
  }

  private void open(int start, int end) {
    try {
      ascii = Words.isAscii(bytes, start, end);
      record = ascii ? bytes : Texts.decode(bytes, start, end, notices).getBytes(UTF_8);
      recordStart = ascii ? start : 0;
      parser = JSON.createParser(record, recordStart, ascii ? end - start : record.length);
      if (record[recordStart] != '{' || parser.nextToken() != JsonToken.START_OBJECT) {
        end(Texts.quote(Texts.glance(bytes, start, end)) + " is not a JSON object");
      }
    } catch (BadCell bad) {
      throw new QueryException(
          origin + ", line " + line + ": this row " + bad.getMessage() + ".\n" + bad.remedy() + ".",
          bad);
    } catch (IOException e) {
      end(describe(e));
    }
  }

  /** Moves to the record's next member. At a fault in the record, there is none. */
  boolean nextMember() {
    JsonParser json = parser;
    if (json == null) {
      return false;
    }
    try {
      String name = json.nextFieldName();
      if (name == null) {
        end(json.nextToken() == null ? null : "something follows the JSON object on its line");
        return false;
      }
      key = ascii ? name : Texts.compose(name);
      token = json.nextToken();
      if (token.isStructStart()) {
        readNested(json);
      } else {
        readScalar(json);
      }
      return true;
    } catch (IOException e) {
      end(describe(e));
      return false;
    }
  }

  private void readNested(JsonParser json) throws IOException {
    int from = recordStart + (int) json.currentTokenLocation().getByteOffset();
    numbersOnly = token == JsonToken.START_ARRAY;
    for (int depth = 1; depth > 0; ) {
      JsonToken inner = json.nextToken();
      depth += inner.isStructStart() ? 1 : inner.isStructEnd() ? -1 : 0;
      numbersOnly &= depth == 0 || inner.isNumeric() || inner == JsonToken.VALUE_NULL;
    }
    setValue(record, from, recordStart + (int) json.currentLocation().getByteOffset());
  }

  private void readScalar(JsonParser json) throws IOException {
    if (token == JsonToken.VALUE_NULL || (missing != null && missing.equals(json.getText()))) {
      token = JsonToken.VALUE_NULL;
      setValue(value, 0, 0);
      return;
    }
    char[] text = json.getTextCharacters();
    int offset = json.getTextOffset();
    int size = json.getTextLength();
    reserve(size);
    int seen = 0;
    for (int i = 0; i < size; i++) {
      seen |= text[offset + i];
      value[i] = (byte) text[offset + i];
    }
    if (seen >= 0x80) {
      byte[] utf8 = json.getText().getBytes(UTF_8);
      setValue(utf8, 0, utf8.length);
    }
  }

  private void setValue(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, value, 0, to - from);
  }

  private void reserve(int size) {
    if (value.length < size + Chunk.ROOM) {
      value = Arrays.copyOf(value, size + Chunk.ROOM);
    }
    valueLength = size;
    value[size] = '\n';
  }

  private void end(@Nullable String problem) {
    fault = problem;
    try (JsonParser finished = parser) {
      parser = null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String describe(IOException e) {
    String message =
        e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.toString();
    if (e instanceof StreamConstraintsException && message.contains("nesting")) {
      return "the JSON is nested deeper than the limit of " + Limits.JSON_DEPTH;
    }
    // The rest of Jackson's message is about its own settings and positions.
    return "this is not valid JSON: " + message.split("\n|: enable `| \\((start|for|from)", 2)[0];
  }

  /** Shows the current member to a column's evidence. */
  void addTo(Evidence evidence) {
    if (token == JsonToken.VALUE_STRING) {
      evidence.addString(value, 0, valueLength, line);
    } else if (token.isStructStart()) {
      evidence.add(numbersOnly ? Evidence.Kind.ARRAY : Evidence.Kind.TEXT, text(), line);
    } else {
      evidence.add(value, 0, valueLength, line);
    }
  }

  long line() {
    return line;
  }

  String key() {
    return key;
  }

  boolean isNull() {
    return token == JsonToken.VALUE_NULL;
  }

  /** Returns an array that starts with the member's value as text. */
  byte[] value() {
    return value;
  }

  int valueLength() {
    return valueLength;
  }

  String text() {
    return new String(value, 0, valueLength, UTF_8);
  }

  /** Returns what was wrong with the record, once its members are exhausted. */
  @Nullable String fault() {
    return fault;
  }

  Notices notices() {
    return notices;
  }
}
