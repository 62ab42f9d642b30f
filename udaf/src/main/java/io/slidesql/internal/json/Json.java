package io.slidesql.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * Writes and reads JSON. A double is written as the shortest text that reads back to it, the same
 * on every Java version; NaN and the infinities, which JSON lacks, are written as strings.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Writes one JSON value. */
  @FunctionalInterface
  public interface Writing {
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Reads one JSON value from a parser that stands before its first token. */
  @FunctionalInterface
  public interface Reading<T> {
    T readFrom(JsonParser json) throws IOException;
  }

  private Json() {}

  public static String write(Writing writing) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      writing.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Reads {@code text}, throwing {@link IllegalArgumentException} if it is not JSON. */
  public static <T> T read(String text, Reading<T> reading) {
    try (JsonParser json = FACTORY.createParser(text)) {
      return reading.readFrom(json);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not valid JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the current token as a double, which may be NaN or an infinity in a string. */
  public static double doubleValue(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.VALUE_STRING) && json.getText().matches("NaN|Infinity|-Infinity")) {
      return Double.parseDouble(json.getText());
    }
    return json.getDoubleValue();
  }
}
