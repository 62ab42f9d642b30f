package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.CellType;
import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.ColumnSpec.Codes;
import io.slidesql.calcite.internal.file.cell.DateOrder;
import io.slidesql.calcite.internal.file.cell.DecimalMark;
import io.slidesql.calcite.internal.file.cell.Evidence;
import io.slidesql.calcite.internal.file.cell.Evidence.Example;
import io.slidesql.calcite.internal.file.cell.Evidence.Kind;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses each column's type and spelling, from a survey and from what the user declared. */
public final class Inference {
  private static final Set<String> TIME_NAMES = Set.of("ts", "time", "timestamp", "date");

  private final String origin;
  private final Head head;
  private final ReadOptions options;
  private final @Nullable List<Field> declared;
  private final GivenTypes types;

  /** Takes the columns from {@code declared}, or from the input if that is null. */
  public Inference(String origin, Head head, ReadOptions options, @Nullable List<Field> declared) {
    this.origin = origin;
    this.head = head;
    this.options = options;
    this.declared = declared;
    this.types = new GivenTypes(declared, options);
  }

  /** Returns the keys of the columns whose reading no later row can change. */
  public Set<String> settled(Survey survey) {
    Set<String> settled = new HashSet<>(survey.columns().keySet());
    for (ColumnSpec spec : schema(survey, true).columns()) {
      Evidence evidence = survey.columns().getOrDefault(spec.key(), new Evidence());
      boolean mayWiden =
          types.of(spec.name()) == null
              && (evidence.total() == 0
                  || spec.type() == CellType.BIGINT
                  || spec.type() == CellType.DATE);
      boolean unclear =
          (options.decimal() == null && evidence.hasUnclearNumbers(spec.decimal()))
              || (options.dates() == null && evidence.hasUnclearDates());
      if (mayWiden || (unclear && spec.type() != CellType.VARCHAR)) {
        settled.remove(spec.key());
      }
    }
    return settled;
  }

  /** Returns whether surveying more rows could change the schema. */
  public boolean wantsMore(Survey survey) {
    return (head.format().findsKeysLate() && declared == null)
        || settled(survey).size() < survey.columns().size();
  }

  /**
   * Returns the columns.
   *
   * @param whole whether the survey is as good as one of every row; if not, whole numbers are
   *     DOUBLE, since a fraction may follow
   */
  public Schema schema(Survey survey, boolean whole) {
    DecimalMark usualMark = usualMark(survey);
    DateOrder usualOrder = agreed(survey, e -> e.dateOrder(DateOrder.UNKNOWN), DateOrder.UNKNOWN);
    List<ColumnSpec> columns = new ArrayList<>();
    Map<String, Schema.Remark> remarks = new HashMap<>();
    keysByName(survey)
        .forEach(
            (name, key) -> {
              Evidence evidence = survey.columns().getOrDefault(key, new Evidence());
              DecimalMark mark =
                  options.decimal() != null ? options.decimal() : evidence.decimalMark(usualMark);
              DateOrder order =
                  options.dates() != null ? options.dates() : evidence.dateOrder(usualOrder);
              CellType given = types.of(name);
              CellType type = given != null ? given : infer(name, evidence, mark, whole);
              Codes codes = evidence.hasFractions(mark) ? Codes.READ : types.codes(name);
              columns.add(
                  new ColumnSpec(
                      key,
                      types.field(name, type),
                      type,
                      mark,
                      order,
                      codes,
                      options.composesAccents()));
              if (given == null && type == CellType.VARCHAR) {
                remarkOnText(name, evidence, remarks);
              } else if (type == CellType.DATE || type == CellType.TIMESTAMP) {
                remarkOnYears(name, evidence, remarks);
              }
            });
    return new Schema(columns, remarks);
  }

  /** Returns the spelling on which all columns that prove one agree, or else {@code unproven}. */
  private static <T> T agreed(Survey survey, Function<Evidence, T> proven, T unproven) {
    Set<T> found =
        survey.columns().values().stream()
            .filter(evidence -> evidence.commonest() != Kind.TEXT)
            .map(proven)
            .filter(spelling -> !spelling.equals(unproven))
            .collect(Collectors.toSet());
    return found.size() == 1 ? found.iterator().next() : unproven;
  }

  private DecimalMark usualMark(Survey survey) {
    DecimalMark unproven = head.format().decimalMark();
    DecimalMark mark = agreed(survey, evidence -> evidence.decimalMark(unproven), unproven);
    // Between commas, "1,2" may be a list, and says too little about 1.234 in another column.
    return mark == DecimalMark.COMMA
            && head.format() instanceof CsvFormat csv
            && csv.delimiter() == ','
        ? DecimalMark.UNKNOWN
        : mark;
  }

  private Map<String, String> keysByName(Survey survey) {
    List<String> keys = List.copyOf(survey.columns().keySet());
    List<String> names = Names.distinct(keys);
    Map<String, String> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, String> chosen = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      boolean byPlace = declared != null && !head.named() && i < declared.size();
      String name = declared != null && byPlace ? declared.get(i).name() : names.get(i);
      found.put(name, keys.get(i));
      if (declared == null) {
        chosen.put(name, keys.get(i));
      }
    }
    if (declared != null) {
      declared.forEach(field -> chosen.put(field.name(), keyOf(field.name(), found, names)));
    }
    for (String name : options.types().keySet()) {
      if (!name.equals(GivenTypes.OTHERS) && !found.containsKey(name) && declared == null) {
        chosen.put(name, keyOf(name, found, names));
      }
    }
    return chosen;
  }

  private String keyOf(String name, Map<String, String> found, List<String> names) {
    String key = found.getOrDefault(name, head.format().findsKeysLate() ? name : null);
    if (key == null) {
      throw new QueryException(
          origin + " has no column '" + name + "'. It has " + String.join(", ", names) + ".");
    }
    return key;
  }

  private CellType infer(String name, Evidence evidence, DecimalMark mark, boolean whole) {
    if (evidence.total() == 0) {
      boolean time = TIME_NAMES.contains(name.toLowerCase(Locale.ROOT));
      return time ? CellType.TIMESTAMP : CellType.DOUBLE;
    }
    Kind kind = evidence.commonest();
    if (!outweighs(evidence.count(kind), evidence.total())) {
      return CellType.VARCHAR;
    }
    return switch (kind) {
      case NUMBER -> {
        if (evidence.hasFractions(mark)) {
          yield CellType.DOUBLE;
        }
        if (evidence.firstCode() != null) {
          yield CellType.VARCHAR;
        }
        yield whole || evidence.hasLongNumbers() ? CellType.BIGINT : CellType.DOUBLE;
      }
      case TIME -> evidence.hasClocks() ? CellType.TIMESTAMP : CellType.DATE;
      case TRUTH -> CellType.BOOLEAN;
      case ARRAY -> CellType.ARRAY;
      case TEXT -> CellType.VARCHAR;
    };
  }

  /** Returns whether the cells of other kinds are few enough to be faults, not part of a mix. */
  private boolean outweighs(long count, long total) {
    long strays = total - count;
    return options.skipErrors()
        ? 2 * strays <= total
        : 100 * strays <= total || (strays <= 3 && 10 * strays <= total);
  }

  private void remarkOnYears(String name, Evidence evidence, Map<String, Schema.Remark> remarks) {
    Example date = evidence.firstUnclearYear();
    if (date != null && options.dates() == null) {
      String text =
          "took the year to come last in column %s, as in %s; add dates=dmy, mdy or ymd to be sure"
              .formatted(name, date.text());
      remarks.put(name, new Schema.Remark(text, true));
    }
  }

  private void remarkOnText(String name, Evidence evidence, Map<String, Schema.Remark> remarks) {
    Kind hoped = evidence.count(Kind.TIME) > evidence.count(Kind.NUMBER) ? Kind.TIME : Kind.NUMBER;
    Example stray = evidence.firstOtherThan(hoped);
    Example example = stray != null ? stray : evidence.firstCode();
    // Plain words need no explaining, but a column of $12 or 3.5 km may.
    if (example != null
        && (evidence.count(hoped) > 0 || example.text().matches(".{1,3}\\d.{0,20}"))) {
      String text =
          "column %s is read as text, because line %s has %s; add types=%1$s:%s to change that"
              .formatted(
                  name,
                  example.line(),
                  example.text(),
                  hoped == Kind.TIME ? "timestamp" : "double");
      boolean mostly = stray != null && 2 * evidence.count(hoped) >= evidence.total();
      remarks.put(name, new Schema.Remark(text, mostly));
    }
  }
}
