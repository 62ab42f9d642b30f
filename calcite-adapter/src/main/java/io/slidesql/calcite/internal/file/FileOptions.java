package io.slidesql.calcite.internal.file;

import static java.util.stream.Collectors.joining;

import io.slidesql.calcite.internal.file.cell.CellType;
import io.slidesql.calcite.internal.file.cell.DateOrder;
import io.slidesql.calcite.internal.file.cell.DecimalMark;
import io.slidesql.calcite.internal.file.record.ReadOptions;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.QueryException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The options of a file, checked.
 *
 * @param encoding null to detect it
 * @param scan whether a file may be read through once to settle its types
 */
public record FileOptions(
    ReadOptions read, @Nullable Charset encoding, boolean scan, Disorder disorder) {

  /** The options' names. */
  public static final List<String> KEYS =
      List.of(
          "format",
          "delimiter",
          "quote",
          "header",
          "skip",
          "encoding",
          "accents",
          "decimal",
          "dates",
          "null",
          "types",
          "scan",
          "errors",
          "time",
          "lateness",
          "late");

  /**
   * Reads options by name, in any case, or throws a {@link QueryException} that lists valid ones.
   */
  public static FileOptions parse(Map<String, String> options) {
    return parse(options, false);
  }

  /** Does the same for a definition, in which the user may have declared the columns. */
  public static FileOptions parse(Map<String, String> options, boolean columnsDeclared) {
    return new Parser(options).parse(columnsDeclared);
  }

  private static final class Parser {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?) *([a-z]+)");

    private final Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Parser(Map<String, String> options) {
      for (String key : options.keySet()) {
        if (!KEYS.contains(key.toLowerCase(Locale.ROOT))) {
          throw new QueryException(
              "Unknown option '" + key + "'. Valid options are " + String.join(", ", KEYS) + ".");
        }
      }
      given.putAll(options);
    }

    FileOptions parse(boolean columnsDeclared) {
      String format = choice("format", "csv", "tsv", "jsonl", "json");
      String header = choice("header", "true", "false");
      String decimal = choice("decimal", "point", "comma", ".", ",");
      String dates = choice("dates", "dmy", "mdy", "ymd");
      String late = Objects.requireNonNullElse(choice("late", "keep", "drop", "error"), "keep");
      ReadOptions read =
          new ReadOptions(
              format == null ? null : format.startsWith("json"),
              delimiter("tsv".equals(format) ? "tab" : null),
              !"none".equals(choice("quote", "double", "none")),
              header == null ? null : Boolean.valueOf(header),
              skip(),
              !"keep".equals(choice("accents", "compose", "keep")),
              decimal == null ? null : decimalMark(decimal),
              dates == null ? null : DateOrder.valueOf(upper(dates)),
              given.get("null"),
              types(),
              columnsDeclared,
              "skip".equals(choice("errors", "stop", "skip")));
      return new FileOptions(
          read,
          encoding(),
          !"false".equals(choice("scan", "true", "false")),
          new Disorder(given.get("time"), lateness(), Disorder.Late.valueOf(upper(late))));
    }

    private static DecimalMark decimalMark(String name) {
      return name.equals("point") || name.equals(".") ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private @Nullable String choice(String key, String... choices) {
      String value = given.get(key);
      if (value != null && !List.of(choices).contains(lower(value))) {
        throw bad(key, "one of " + String.join(" ", choices));
      }
      return value == null ? null : lower(value);
    }

    private @Nullable Character delimiter(@Nullable String otherwise) {
      String value = given.getOrDefault("delimiter", otherwise);
      if (value == null) {
        return null;
      }
      return switch (value.toLowerCase(Locale.ROOT)) {
        case "comma" -> ',';
        case "semicolon" -> ';';
        case "tab", "\\t" -> '\t';
        case "pipe" -> '|';
        case "space" -> ' ';
        default -> {
          if (!value.matches("[\\p{Punct}\t \\x01\\x1F&&[^\"]]")) {
            throw bad("delimiter", "comma, semicolon, tab, pipe, space or one punctuation mark");
          }
          yield value.charAt(0);
        }
      };
    }

    private @Nullable Integer skip() {
      String value = given.get("skip");
      if (value != null && !value.matches("\\d{1,9}")) {
        throw bad("skip", "a number of lines");
      }
      return value == null ? null : Integer.valueOf(value);
    }

    private @Nullable Charset encoding() {
      String value = given.get("encoding");
      try {
        return value == null ? null : Charset.forName(value.strip());
      } catch (IllegalArgumentException e) {
        throw bad("encoding", "a character set, such as utf-8, utf-16le, windows-1251 or gbk");
      }
    }

    private Map<String, CellType> types() {
      Map<String, CellType> types = new LinkedHashMap<>();
      String value = given.get("types");
      for (String entry : value == null ? new String[0] : value.split(",", -1)) {
        int colon = entry.lastIndexOf(':');
        String type = upper(entry.substring(colon + 1));
        if (Arrays.stream(CellType.values()).noneMatch(known -> known.name().equals(type))) {
          throw bad(
              "types",
              "a list such as zip:varchar,ts:epoch_ms, whose types are among "
                  + Arrays.stream(CellType.values())
                      .map(t -> lower(t.name()))
                      .collect(joining(" ")));
        }
        types.put(colon < 0 ? "*" : entry.substring(0, colon).strip(), CellType.valueOf(type));
      }
      return types;
    }

    private Duration lateness() {
      String value = lower(given.getOrDefault("lateness", "0"));
      if (value.equals("0")) {
        return Duration.ZERO;
      }
      Matcher parts = DURATION.matcher(value);
      long unit = parts.matches() ? millisIn(parts.group(2)) : 0;
      if (unit == 0) {
        throw bad("lateness", "a length of time, such as 500 ms, 5 seconds, 10 minutes or 1 hour");
      }
      return Duration.ofMillis(
          new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit)).longValue());
    }

    private static long millisIn(String unit) {
      return switch (unit) {
        case "ms", "millisecond", "milliseconds" -> 1;
        case "s", "sec", "second", "seconds" -> 1000;
        case "m", "min", "minute", "minutes" -> 60_000;
        case "h", "hour", "hours" -> 3_600_000;
        case "d", "day", "days" -> 86_400_000;
        default -> 0;
      };
    }

    private QueryException bad(String key, String valid) {
      return new QueryException(
          "Option " + key + " must be " + valid + ", but is '" + given.get(key) + "'.");
    }

    private static String lower(String text) {
      return text.strip().toLowerCase(Locale.ROOT);
    }

    private static String upper(String text) {
      return text.strip().toUpperCase(Locale.ROOT);
    }
  }
}
