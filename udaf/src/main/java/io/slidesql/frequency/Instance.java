package io.slidesql.frequency;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The insertion-only algorithm that {@link GayenCounter} runs from each index. It counts items
 * exactly; once that is the larger, it turns into an UltraLogLog for p = 0 and a hashed {@link
 * Tally} for p = 2. Its state depends only on which rows it was fed, not on their order.
 */
final class Instance {
  private final Settings settings;
  private final Power power;
  private Tally tally;
  private @Nullable UltraLogLog registers;

  /** The value, or NaN if it has not been worked out since the last change. */
  private double value;

  Instance(Settings settings, Power power) {
    this.settings = settings;
    this.power = power;
    this.tally = new Tally(power, 0);
  }

  void add(long item, long rows) {
    value = Double.NaN;
    if (registers != null) {
      registers.add(item);
      return;
    }
    tally.addItem(item, rows);
    if (!tally.isHashed() && tally.items() > mostItems()) {
      hash();
    }
  }

  void addAll(Instance other) {
    if (!other.isHashed()) {
      other.tally.forEach(this::add);
      return;
    }
    value = Double.NaN;
    if (!isHashed()) {
      hash();
    }
    if (registers != null && other.registers != null) {
      registers.add(other.registers);
    } else {
      tally.addAll(other.tally);
    }
  }

  double value() {
    if (Double.isNaN(value)) {
      value = registers == null ? tally.value() : Math.rint(registers.getDistinctCountEstimate());
    }
    return value;
  }

  long sizeInBytes() {
    return 40 + tally.sizeInBytes() + (registers == null ? 0 : 32 + registers.getState().length);
  }

  void write(SketchWriter out) {
    out.writeBoolean(isHashed());
    if (registers != null) {
      out.writeBytes(registers.getState());
    } else {
      tally.write(out);
    }
  }

  static Instance read(SketchReader in, Settings settings, Power power) {
    Instance instance = new Instance(settings, power);
    instance.value = Double.NaN;
    boolean hashed = in.readBoolean();
    in.check(!hashed || instance.mostItems() < Integer.MAX_VALUE, "it has cells for no reason");
    if (hashed && settings.p() == 0) {
      instance.registers = readRegisters(in, instance.precision());
    } else {
      instance.tally = new Tally(power, hashed ? settings.cells() : 0);
      Tally.read(in, instance.tally.cells(), instance.tally::addKey);
    }
    return instance;
  }

  private static UltraLogLog readRegisters(SketchReader in, int precision) {
    byte[] state = in.readBytes();
    in.check(state.length == 1 << precision, "it has the wrong number of registers");
    // Adding to an empty sketch leaves sound registers as they are, and changes any other.
    UltraLogLog registers = UltraLogLog.create(precision).add(UltraLogLog.wrap(state));
    in.check(Arrays.equals(state, registers.getState()), "a register is impossible");
    return registers;
  }

  private boolean isHashed() {
    return registers != null || tally.isHashed();
  }

  private int mostItems() {
    if (settings.p() == 0 && settings.mayHash()) {
      return 1 << (precision() - 3);
    }
    return settings.cells() > 0 ? settings.cells() / 4 : Integer.MAX_VALUE;
  }

  /** Returns the logarithm of the registers that give a standard error of epsilon / 4. */
  private int precision() {
    int needed = (int) (10 / (settings.epsilon() * settings.epsilon()));
    return Integer.SIZE - Integer.numberOfLeadingZeros(needed);
  }

  private void hash() {
    Tally items = tally;
    tally = new Tally(power, settings.cells());
    registers = settings.p() == 0 ? UltraLogLog.create(precision()) : null;
    items.forEach(this::add);
  }
}
