package io.slidesql.server.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.slidesql.calcite.internal.driver.DriverException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** Avatica's JSON messages. */
final class JsonEncoding implements Encoding {
  private final ObjectMapper mapper =
      JsonService.MAPPER
          .copy()
          .registerModule(
              new SimpleModule()
                  .addDeserializer(Meta.Signature.class, new SkippedSignature())
                  .addDeserializer(TypedValue.class, new ParameterValue())
                  .addSerializer(Double.class, new Approximate())
                  .addSerializer(Float.class, new Approximate()));

  @Override
  public Service.Request decode(byte[] body) throws IOException {
    Service.Request request = mapper.readValue(body, Service.Request.class);
    if (request == null) {
      throw new IOException("it is null");
    }
    return request;
  }

  @Override
  public byte[] encode(Service.Response response) throws IOException {
    return mapper.writeValueAsBytes(response);
  }

  @Override
  public String contentType() {
    return "application/json;charset=utf-8";
  }

  /** A signature can name a class, which Jackson would load. */
  private static final class SkippedSignature extends JsonDeserializer<Meta.Signature> {
    @Override
    public Meta.@Nullable Signature deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      parser.skipChildren();
      return null;
    }
  }

  /** Clients write NaN and the infinities as strings, which Avatica does not read back. */
  private static final class ParameterValue extends JsonDeserializer<TypedValue> {
    @Override
    public TypedValue deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      Map<?, ?> fields = context.readValue(parser, Map.class);
      Object type = fields.get("type");
      Object value = fields.get("value");
      return TypedValue.create(
          String.valueOf(type),
          value instanceof List<?> elements
              ? elements.stream().map(one -> number(fields.get("componentType"), one)).toList()
              : number(type, value));
    }

    private static @Nullable Object number(@Nullable Object type, @Nullable Object value) {
      boolean approximate = "DOUBLE".equals(type) || "FLOAT".equals(type);
      return approximate && value instanceof String text ? Double.valueOf(text) : value;
    }
  }

  /** A number too large for a double reads back as infinity, but nothing reads back as NaN. */
  private static final class Approximate extends JsonSerializer<Number> {
    @Override
    public void serialize(Number value, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      double number = value.doubleValue();
      if (Double.isNaN(number)) {
        throw new DriverException(
            DriverException.NOT_SUPPORTED,
            "the result holds NaN, which JSON cannot carry; connect with serialization=protobuf,"
                + " or CAST the column to VARCHAR");
      }
      json.writeNumber(
          Double.isFinite(number) ? value.toString() : number > 0 ? "1e999" : "-1e999");
    }
  }
}
