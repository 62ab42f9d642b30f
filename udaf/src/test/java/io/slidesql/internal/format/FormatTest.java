package io.slidesql.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormatTest {
  private static final long[] LONGS = {0, -1, 63, 64, Long.MIN_VALUE, Long.MAX_VALUE};

  @Test
  void fieldsReadBack() {
    SketchReader in = SketchReader.open(sample(), Family.VARIANCE);
    assertThat(in.readWindow()).isEqualTo(Window.time(5));
    for (long value : LONGS) {
      assertThat(in.readLong()).isEqualTo(value);
    }
    assertThat(List.of(in.readDouble(), in.readDouble())).containsExactly(-0.0, Double.NaN);
    assertThat(in.readBytes()).hasSize(300);
    assertThat(in.readString()).isEqualTo("数");
    assertThatIllegalArgumentException().isThrownBy(in::finish).withMessageContaining("goes on");
    assertThat(in.readBoolean()).isTrue();
    in.finish();
    assertThatIllegalArgumentException().isThrownBy(in::readLong).withMessageContaining("ends");
  }

  @Test
  void everyChangedBitAndEveryCutIsNoticed() {
    byte[] whole = sample();
    for (int i = 1; i < whole.length; i++) {
      byte[] cut = Arrays.copyOf(whole, i);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Family.of(cut))
          .withMessageContaining("cut short");
    }
    for (int bit = 0; bit < 8 * whole.length; bit++) {
      byte[] changed = whole.clone();
      changed[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatIllegalArgumentException().isThrownBy(() -> Family.of(changed));
    }
  }

  @Test
  void newerAndMismatchedSketchesAreNamed() {
    byte[] newer = sample();
    newer[4] = 2;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Family.of(newer))
        .withMessageContaining("version 2, newer");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SketchReader.open(sample(), Family.CLUSTERING))
        .withMessage("expected a clustering sketch, but this is a variance sketch");
  }

  @Test
  void forgedCountIsRefusedBeforeAllocating() {
    SketchWriter out = new SketchWriter(Family.VARIANCE);
    out.writeInt(Integer.MAX_VALUE);
    assertThatIllegalArgumentException()
        .isThrownBy(SketchReader.open(out.toBytes(), Family.VARIANCE)::readBytes)
        .withMessageContaining("count");
  }

  private static byte[] sample() {
    SketchWriter out = new SketchWriter(Family.VARIANCE);
    out.writeWindow(Window.time(5));
    Arrays.stream(LONGS).forEach(out::writeLong);
    out.writeDouble(-0.0);
    out.writeDouble(Double.NaN);
    out.writeBytes(new byte[300]);
    out.writeString("数");
    out.writeBoolean(true);
    return out.toBytes();
  }
}
