package io.slidesql.client.internal;

import static org.apache.calcite.avatica.proto.Common.TypedValue.DOUBLE_VALUE_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Common.TypedValue.NUMBER_VALUE_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Common.TypedValue.STRING_VALUE_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Common.TypedValue.TYPE_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Requests.ExecuteBatchRequest.CONNECTION_ID_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Requests.ExecuteBatchRequest.STATEMENT_ID_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Requests.ExecuteBatchRequest.UPDATES_FIELD_NUMBER;
import static org.apache.calcite.avatica.proto.Requests.UpdateBatch.PARAMETER_VALUES_FIELD_NUMBER;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads an ExecuteBatchRequest. The bytes are Avatica's, but whole numbers, timestamps,
 * doubles and text skip its generated classes, which cost more than the insert itself.
 */
public final class BatchCodec {
  /** Every tag and type here is below 128, so it takes one byte. */
  private static final int TAG_BYTES = 1;

  private static final int TYPE_AND_TAG_BYTES = 2 + TAG_BYTES;

  /** A request's content. */
  public record Batch(String connectionId, int statementId, List<List<TypedValue>> rows) {}

  private BatchCodec() {}

  public static ByteString write(Batch batch) {
    int[] rowSizes = new int[batch.rows().size()];
    int size =
        CodedOutputStream.computeStringSize(CONNECTION_ID_FIELD_NUMBER, batch.connectionId())
            + CodedOutputStream.computeUInt32Size(STATEMENT_ID_FIELD_NUMBER, batch.statementId());
    for (int row = 0; row < rowSizes.length; row++) {
      for (TypedValue value : batch.rows().get(row)) {
        rowSizes[row] += nestedSize(size(value));
      }
      size = Math.addExact(size, nestedSize(rowSizes[row]));
    }
    byte[] bytes = new byte[size];
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    try {
      out.writeString(CONNECTION_ID_FIELD_NUMBER, batch.connectionId());
      out.writeUInt32(STATEMENT_ID_FIELD_NUMBER, batch.statementId());
      for (int row = 0; row < rowSizes.length; row++) {
        startNested(out, UPDATES_FIELD_NUMBER, rowSizes[row]);
        for (TypedValue value : batch.rows().get(row)) {
          startNested(out, PARAMETER_VALUES_FIELD_NUMBER, size(value));
          writeValue(out, value);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.checkNoSpaceLeft();
    return UnsafeByteOperations.unsafeWrap(bytes);
  }

  private static int nestedSize(int size) {
    return TAG_BYTES + CodedOutputStream.computeUInt32SizeNoTag(size) + size;
  }

  private static void startNested(CodedOutputStream out, int field, int size) throws IOException {
    out.writeTag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    out.writeUInt32NoTag(size);
  }

  private static int size(TypedValue value) {
    return switch (value.type) {
      case INTEGER, LONG, JAVA_SQL_TIMESTAMP ->
          TYPE_AND_TAG_BYTES + CodedOutputStream.computeSInt64SizeNoTag(whole(value));
      case DOUBLE -> TYPE_AND_TAG_BYTES + Double.BYTES;
      case STRING ->
          TYPE_AND_TAG_BYTES + CodedOutputStream.computeStringSizeNoTag((String) value.value);
      default -> value.toProto().getSerializedSize();
    };
  }

  private static long whole(TypedValue value) {
    return ((Number) value.value).longValue();
  }

  private static void writeValue(CodedOutputStream out, TypedValue value) throws IOException {
    switch (value.type) {
      case INTEGER -> writeWhole(out, Common.Rep.INTEGER_VALUE, value);
      case LONG -> writeWhole(out, Common.Rep.LONG_VALUE, value);
      case JAVA_SQL_TIMESTAMP -> writeWhole(out, Common.Rep.JAVA_SQL_TIMESTAMP_VALUE, value);
      case DOUBLE -> {
        out.writeEnum(TYPE_FIELD_NUMBER, Common.Rep.DOUBLE_VALUE);
        out.writeDouble(DOUBLE_VALUE_FIELD_NUMBER, (Double) value.value);
      }
      case STRING -> {
        out.writeEnum(TYPE_FIELD_NUMBER, Common.Rep.STRING_VALUE);
        out.writeString(STRING_VALUE_FIELD_NUMBER, (String) value.value);
      }
      default -> value.toProto().writeTo(out);
    }
  }

  private static void writeWhole(CodedOutputStream out, int type, TypedValue value)
      throws IOException {
    out.writeEnum(TYPE_FIELD_NUMBER, type);
    out.writeSInt64(NUMBER_VALUE_FIELD_NUMBER, whole(value));
  }

  public static Batch read(byte[] bytes) throws IOException {
    CodedInputStream in = CodedInputStream.newInstance(bytes);
    String connectionId = "";
    int statementId = 0;
    List<List<TypedValue>> rows = new ArrayList<>();
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (WireFormat.getTagFieldNumber(tag)) {
        case CONNECTION_ID_FIELD_NUMBER -> connectionId = in.readStringRequireUtf8();
        case STATEMENT_ID_FIELD_NUMBER -> statementId = in.readUInt32();
        case UPDATES_FIELD_NUMBER -> rows.add(readRow(in, bytes));
        default -> in.skipField(tag);
      }
    }
    return new Batch(connectionId, statementId, rows);
  }

  private static List<TypedValue> readRow(CodedInputStream in, byte[] bytes) throws IOException {
    List<TypedValue> row = new ArrayList<>();
    int outer = in.pushLimit(in.readRawVarint32());
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      if (WireFormat.getTagFieldNumber(tag) == PARAMETER_VALUES_FIELD_NUMBER) {
        row.add(readValue(in, bytes));
      } else {
        in.skipField(tag);
      }
    }
    in.popLimit(outer);
    return row;
  }

  private static TypedValue readValue(CodedInputStream in, byte[] bytes) throws IOException {
    int size = in.readRawVarint32();
    int start = in.getTotalBytesRead();
    int outer = in.pushLimit(size);
    TypedValue value = readCommon(in);
    if (value == null || !in.isAtEnd()) {
      in.skipRawBytes(in.getBytesUntilLimit());
      value = TypedValue.fromProto(Common.TypedValue.parser().parseFrom(bytes, start, size));
    }
    in.popLimit(outer);
    return value;
  }

  /** Reads a common type followed by its value, or returns null for anything else. */
  private static @Nullable TypedValue readCommon(CodedInputStream in) throws IOException {
    if (WireFormat.getTagFieldNumber(in.readTag()) != TYPE_FIELD_NUMBER) {
      return null;
    }
    int type = in.readEnum();
    int field = WireFormat.getTagFieldNumber(in.readTag());
    if (field == DOUBLE_VALUE_FIELD_NUMBER && type == Common.Rep.DOUBLE_VALUE) {
      return TypedValue.ofSerial(Rep.DOUBLE, in.readDouble());
    }
    if (field == STRING_VALUE_FIELD_NUMBER && type == Common.Rep.STRING_VALUE) {
      return TypedValue.ofSerial(Rep.STRING, in.readStringRequireUtf8());
    }
    if (field != NUMBER_VALUE_FIELD_NUMBER) {
      return null;
    }
    long number = in.readSInt64();
    return switch (type) {
      case Common.Rep.INTEGER_VALUE -> TypedValue.ofSerial(Rep.INTEGER, Math.toIntExact(number));
      case Common.Rep.LONG_VALUE -> TypedValue.ofSerial(Rep.LONG, number);
      case Common.Rep.JAVA_SQL_TIMESTAMP_VALUE ->
          TypedValue.ofSerial(Rep.JAVA_SQL_TIMESTAMP, number);
      default -> null;
    };
  }
}
