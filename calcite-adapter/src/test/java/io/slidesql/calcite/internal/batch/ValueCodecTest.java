package io.slidesql.calcite.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.calcite.avatica.util.ByteString;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
  @Test
  void everyKindOfValueComesBackAsItWas() throws IOException {
    Object[] row = {
      null,
      -0.0,
      Double.NaN,
      1.5f,
      Long.MIN_VALUE,
      7,
      (short) 8,
      (byte) 9,
      true,
      new BigDecimal("1.50"),
      "",
      "Iğdır 😀?",
      "😀".substring(0, 1),
      new ByteString(new byte[] {0, -1}),
      Arrays.asList(1.0, null),
      new Object[] {1, "a"}
    };
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    ValueCodec.write(out, row);
    assertThat(ValueCodec.read(ByteStreams.newDataInput(out.toByteArray()))).isEqualTo(row);
  }
}
