package io.slidesql.client.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.remote.TypedValue;
import org.junit.jupiter.api.Test;

class BatchCodecTest {
  private final Random random = new Random(1);

  private TypedValue anyValue() {
    long whole = random.nextLong() >> random.nextInt(Long.SIZE);
    return switch (random.nextInt(9)) {
      case 0 -> TypedValue.ofSerial(Rep.INTEGER, (int) whole);
      case 1 -> TypedValue.ofSerial(Rep.LONG, whole);
      case 2 -> TypedValue.ofSerial(Rep.JAVA_SQL_TIMESTAMP, whole);
      case 3 -> TypedValue.ofSerial(Rep.DOUBLE, Double.longBitsToDouble(whole));
      case 4 -> TypedValue.ofSerial(Rep.STRING, "a数😀".repeat(random.nextInt(30)));
      case 5 -> TypedValue.ofSerial(Rep.BOOLEAN, whole > 0);
      case 6 -> TypedValue.ofSerial(Rep.NUMBER, BigDecimal.valueOf(whole, 2));
      case 7 -> TypedValue.ofSerial(Rep.JAVA_SQL_DATE, (int) whole);
      default -> TypedValue.EXPLICIT_NULL;
    };
  }

  @Test
  void agreesWithAvaticasGeneratedClassesBothWays() throws IOException {
    List<List<TypedValue>> rows =
        Stream.generate(() -> Stream.generate(this::anyValue).limit(random.nextInt(6)).toList())
            .limit(2000)
            .toList();
    var builder =
        Requests.ExecuteBatchRequest.newBuilder().setConnectionId("c").setStatementId(300);
    for (List<TypedValue> row : rows) {
      builder
          .addUpdatesBuilder()
          .addAllParameterValues(row.stream().map(TypedValue::toProto).toList());
    }
    Requests.ExecuteBatchRequest generated = builder.build();
    BatchCodec.Batch batch = new BatchCodec.Batch("c", 300, rows);

    assertThat(Requests.ExecuteBatchRequest.parseFrom(BatchCodec.write(batch)))
        .isEqualTo(generated);
    assertThat(BatchCodec.read(generated.toByteArray())).isEqualTo(batch);
    assertThat(BatchCodec.read(BatchCodec.write(batch).toByteArray())).isEqualTo(batch);
  }
}
