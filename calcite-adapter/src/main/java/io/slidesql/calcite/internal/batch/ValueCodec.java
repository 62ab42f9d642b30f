package io.slidesql.calcite.internal.batch;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Writes a boxed column value as a tag byte and its content, and reads it back. */
public final class ValueCodec {
  // Stored data depends on these numbers.
  private static final int NULL = 0;
  private static final int DOUBLE = 1;
  private static final int LONG = 2;
  private static final int INTEGER = 3;
  private static final int STRING = 4;
  private static final int BOOLEAN = 5;
  private static final int DECIMAL = 6;
  private static final int BYTES = 7;
  private static final int LIST = 8;
  private static final int FLOAT = 9;
  private static final int SHORT = 10;
  private static final int BYTE = 11;
  private static final int UTF_16 = 12;
  private static final int ROW = 13;

  private ValueCodec() {}

  public static void write(DataOutput out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.writeByte(NULL);
    } else if (value instanceof Double number) {
      tagged(out, DOUBLE).writeDouble(number);
    } else if (value instanceof Long number) {
      tagged(out, LONG).writeLong(number);
    } else if (value instanceof Integer number) {
      tagged(out, INTEGER).writeInt(number);
    } else if (value instanceof String text) {
      writeText(out, text);
    } else if (value instanceof Boolean flag) {
      tagged(out, BOOLEAN).writeBoolean(flag);
    } else if (value instanceof BigDecimal number) {
      tagged(out, DECIMAL).writeUTF(number.toString());
    } else if (value instanceof ByteString bytes) {
      writeBytes(tagged(out, BYTES), bytes.getBytes());
    } else if (value instanceof List<?> list) {
      writeList(tagged(out, LIST), list);
    } else if (value instanceof Object[] row) {
      writeList(tagged(out, ROW), Arrays.asList(row));
    } else if (value instanceof Float number) {
      tagged(out, FLOAT).writeFloat(number);
    } else if (value instanceof Short number) {
      tagged(out, SHORT).writeShort(number);
    } else if (value instanceof Byte number) {
      tagged(out, BYTE).writeByte(number);
    } else {
      throw new IOException("a " + value.getClass().getSimpleName() + " cannot be written to disk");
    }
  }

  public static @Nullable Object read(DataInput in) throws IOException {
    int tag = in.readByte();
    return switch (tag) {
      case NULL -> null;
      case DOUBLE -> in.readDouble();
      case LONG -> in.readLong();
      case INTEGER -> in.readInt();
      case STRING -> new String(readBytes(in), StandardCharsets.UTF_8);
      case UTF_16 -> ByteBuffer.wrap(readBytes(in)).asCharBuffer().toString();
      case BOOLEAN -> in.readBoolean();
      case DECIMAL -> new BigDecimal(in.readUTF());
      case BYTES -> new ByteString(readBytes(in));
      case LIST -> readList(in);
      case ROW -> readList(in).toArray();
      case FLOAT -> in.readFloat();
      case SHORT -> in.readShort();
      case BYTE -> in.readByte();
      default -> throw new IOException("unknown value tag " + tag);
    };
  }

  private static DataOutput tagged(DataOutput out, int tag) throws IOException {
    out.writeByte(tag);
    return out;
  }

  private static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (new String(bytes, StandardCharsets.UTF_8).equals(text)) {
      writeBytes(tagged(out, STRING), bytes);
    } else {
      // SUBSTRING can leave half of a surrogate pair, which UTF-8 cannot hold.
      tagged(out, UTF_16).writeInt(Character.BYTES * text.length());
      out.writeChars(text);
    }
  }

  private static void writeList(DataOutput out, List<?> list) throws IOException {
    out.writeInt(list.size());
    for (Object element : list) {
      write(out, element);
    }
  }

  private static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  private static List<@Nullable Object> readList(DataInput in) throws IOException {
    List<@Nullable Object> list = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      list.add(read(in));
    }
    return list;
  }
}
