package io.slidesql.internal.function;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** A parsed options string such as {@code 'epsilon=0.001, method=babcock'}. */
public final class Options {
  private final Map<Option, String> values;

  private Options(Map<Option, String> values) {
    this.values = values;
  }

  static Options parse(String text, List<Option> known) {
    Map<Option, String> values = new HashMap<>();
    for (String setting : text.split(",", -1)) {
      if (setting.isBlank()) {
        continue;
      }
      String[] sides = setting.split("=", 2);
      Option option = find(sides[0].strip(), known);
      if (sides.length < 2) {
        throw new IllegalArgumentException("option " + option.key() + " needs '=' and a value");
      }
      if (values.put(option, sides[1].strip()) != null) {
        throw new IllegalArgumentException("option " + option.key() + " is given twice");
      }
    }
    return new Options(values);
  }

  private static Option find(String key, List<Option> known) {
    for (Option option : known) {
      if (option.key().equalsIgnoreCase(key)) {
        return option;
      }
    }
    throw new IllegalArgumentException(
        "unknown option '%s'; valid options are %s"
            .formatted(key, known.stream().map(Option::key).collect(joining(", "))));
  }

  Optional<Double> number(Option option, Predicate<Double> valid) {
    return get(option, text -> Optional.of(new BigDecimal(text).doubleValue()).filter(valid));
  }

  Optional<Long> wholeNumber(Option option, Predicate<Long> valid) {
    return get(option, text -> Optional.of(Long.parseLong(text)).filter(valid));
  }

  /** Returns the choice whose lower-case SQL name was given. */
  <T> Optional<T> choice(Option option, List<T> choices, Function<T, String> sqlName) {
    return get(
        option,
        text ->
            choices.stream()
                .filter(choice -> sqlName.apply(choice).equals(text.toLowerCase(Locale.ROOT)))
                .findFirst());
  }

  static String lowerCase(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private <T> Optional<T> get(Option option, Function<String, Optional<T>> parser) {
    String text = values.get(option);
    if (text == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(parser.apply(text).orElseThrow(() -> badValue(option, text)));
    } catch (NumberFormatException e) {
      throw badValue(option, text);
    }
  }

  private static IllegalArgumentException badValue(Option option, String text) {
    return new IllegalArgumentException(
        "%s must be %s, but is '%s'".formatted(option.key(), option.values(), text));
  }
}
