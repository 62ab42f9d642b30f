package io.slidesql.flink.internal.function;

import io.slidesql.flink.internal.state.SketchState;
import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.FunctionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.types.StringValue;

/**
 * One key's aggregation. It is stored with its constants, as Flink may ask for a restored state's
 * result before it shows any row. Numbers are big-endian, and text is as {@link StringValue} has
 * it.
 *
 * <pre>
 * function's name | count of constants (8 bits) | constants | newest time (64 bits) | sketch
 * a constant: 'L' long | 'D' double | 'I' interval in milliseconds (64 bits) | 'T' text
 * </pre>
 *
 * @param restored whether it was read from bytes, perhaps those of another query
 */
record RunningCall(BoundCall bound, Aggregation aggregation, boolean restored)
    implements SketchState.Live {
  private static final int HEADER_BYTES = 64;

  @Override
  public byte[] save() {
    byte[] saved = aggregation.save();
    DataOutputSerializer out = new DataOutputSerializer(HEADER_BYTES + saved.length);
    try {
      StringValue.writeString(bound.call().name(), out);
      out.writeByte(bound.constants().size());
      for (Object constant : bound.constants()) {
        writeConstant(constant, out);
      }
      out.write(saved);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.getCopyOfBuffer();
  }

  static RunningCall read(byte[] bytes, ConstantBinder binder) {
    String name = binder.signature().definition().name();
    DataInputDeserializer in = new DataInputDeserializer(bytes);
    try {
      String savedName = StringValue.readString(in);
      List<Object> constants = new ArrayList<>();
      for (int left = in.readByte(); left > 0; left--) {
        constants.add(readConstant(in));
      }
      if (!name.equals(savedName) || !binder.fits(constants)) {
        throw new FunctionException(
            name,
            "the saved state is that of %s with the constants %s; restore it into the query that made it"
                .formatted(savedName, constants));
      }
      BoundCall bound = binder.bind(constants);
      byte[] saved = new byte[in.available()];
      in.readFully(saved);
      return new RunningCall(bound, bound.call().restore(saved), true);
    } catch (IOException e) {
      throw new FunctionException(
          name, new IllegalArgumentException("the saved state is damaged", e));
    }
  }

  private static void writeConstant(Object constant, DataOutputSerializer out) throws IOException {
    if (constant instanceof Long whole) {
      out.writeByte('L');
      out.writeLong(whole);
    } else if (constant instanceof Double number) {
      out.writeByte('D');
      out.writeDouble(number);
    } else if (constant instanceof Duration interval) {
      out.writeByte('I');
      out.writeLong(interval.toMillis());
    } else {
      out.writeByte('T');
      StringValue.writeString((String) constant, out);
    }
  }

  private static Object readConstant(DataInputDeserializer in) throws IOException {
    return switch (in.readByte()) {
      case 'L' -> in.readLong();
      case 'D' -> in.readDouble();
      case 'I' -> Duration.ofMillis(in.readLong());
      case 'T' -> StringValue.readString(in);
      default -> throw new IOException("a constant has an unknown type");
    };
  }
}
