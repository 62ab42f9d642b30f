package io.slidesql.calcite.internal.file.cell;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the types that have no primitive column: BOOLEAN, INTEGER and arrays of numbers. */
final class BoxedReader extends CellReader {
  private final ColumnSpec spec;

  BoxedReader(ColumnSpec spec) {
    this.spec = spec;
  }

  @Override
  Object parse(String text) {
    return switch (spec.type()) {
      case BOOLEAN -> truth(text);
      case ARRAY -> numbers(text);
      default -> integer(text);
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

  private int integer(String text) {
    try {
      return new BigDecimal(spec.decimal().normalize(text)).intValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw BadCell.invalid("is not a whole number that fits INTEGER");
    }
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
