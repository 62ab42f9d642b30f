package io.slidesql.calcite.internal.file.cell;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.value.Coercion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the types that have no primitive column. */
final class BoxedReader extends CellReader {
  private static final int INTEGER_DIGITS = 9;

  private final ColumnSpec spec;
  private final Notices notices;

  BoxedReader(ColumnSpec spec, Notices notices) {
    this.spec = spec;
    this.notices = notices;
  }

  @Override
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    if (spec.type() != CellType.INTEGER || from == to || to - from > INTEGER_DIGITS) {
      return false;
    }
    long value = Words.number(bytes, from, to - from);
    column.set(row, (int) value);
    return value >= 0;
  }

  @Override
  @Nullable Object parse(String text) {
    return switch (spec.type()) {
      case BOOLEAN -> truth(text);
      case ARRAY -> numbers(text);
      case TIME -> timeOfDay(text);
      default -> number(text);
    };
  }

  private static boolean truth(String text) {
    if (text.equalsIgnoreCase("true") || text.equals("1")) {
      return true;
    }
    if (text.equalsIgnoreCase("false") || text.equals("0")) {
      return false;
    }
    throw BadCell.invalid("is neither true nor false");
  }

  private @Nullable Object number(String text) {
    try {
      return Coercion.fit(spec.decimal().normalize(text), spec.field());
    } catch (IllegalArgumentException e) {
      throw BadCell.invalid("does not fit " + Coercion.describe(spec.field()));
    }
  }

  private int timeOfDay(String text) {
    SpelledTime time = SpelledTime.read("1970-01-01 " + text, DateOrder.YMD);
    if (time == null || time.millis() < 0 || time.millis() >= MILLIS_PER_DAY) {
      throw BadCell.invalid("is not a time of day");
    }
    if (time.cut()) {
      notices.add(Notices.Kind.CUT_TIME, () -> text);
    }
    return (int) time.millis();
  }

  private static List<@Nullable Double> numbers(String text) {
    if (!text.startsWith("[") || !text.endsWith("]")) {
      throw BadCell.invalid("is not an array of numbers, such as [1, 2.5]");
    }
    String inside = text.substring(1, text.length() - 1);
    List<@Nullable Double> numbers = new ArrayList<>();
    for (int from = 0; from <= inside.length() && !inside.isBlank(); ) {
      int comma = inside.indexOf(',', from);
      int to = comma < 0 ? inside.length() : comma;
      String element = inside.substring(from, to).strip();
      numbers.add(
          Texts.isMissing(element)
              ? null
              : DoubleReader.toDouble(DecimalMark.POINT.normalize(element)));
      from = to + 1;
    }
    return numbers;
  }
}
