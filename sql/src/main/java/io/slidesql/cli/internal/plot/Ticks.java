package io.slidesql.cli.internal.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;

/** Ticks at 1, 2 or 5 times a power of ten, with short labels at any scale and in any locale. */
final class Ticks implements TickUnitSource {
  @Override
  public TickUnit getLargerTickUnit(TickUnit unit) {
    return getCeilingTickUnit(unit.getSize() * 1.5);
  }

  @Override
  public TickUnit getCeilingTickUnit(TickUnit unit) {
    return getCeilingTickUnit(unit.getSize());
  }

  @Override
  public TickUnit getCeilingTickUnit(double wanted) {
    double size = wanted > 1e-300 && wanted < 1e305 ? wanted : 1;
    int power = (int) Math.floor(Math.log10(size));
    double ten = Math.pow(10, power);
    int factor = size <= ten ? 1 : size <= 2 * ten ? 2 : size <= 5 * ten ? 5 : 10;
    return new Unit(factor * ten, power);
  }

  private static final class Unit extends NumberTickUnit {
    private static final long serialVersionUID = 1L;

    private final int power;

    Unit(double size, int power) {
      super(size);
      this.power = power;
    }

    @Override
    public String valueToString(double value) {
      if (!Double.isFinite(value)) {
        return "";
      }
      BigDecimal tick =
          BigDecimal.valueOf(value).setScale(-power, RoundingMode.HALF_EVEN).stripTrailingZeros();
      if (tick.signum() != 0 && (power < -7 || power > 8)) {
        return String.format(Locale.ROOT, "%." + (tick.precision() - 1) + "e", tick);
      }
      return String.format(Locale.ROOT, "%,." + Math.max(0, tick.scale()) + "f", tick);
    }
  }
}
