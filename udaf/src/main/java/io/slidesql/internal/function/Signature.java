package io.slidesql.internal.function;

import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which argument of an aggregate call plays which part, as told by the arguments' types. */
public final class Signature {
  /** The position of an argument that the call leaves out. */
  public static final int ABSENT = -1;

  private static final Parameter LAST = new Parameter("the window", Parameter.Kind.LAST);
  private static final Parameter TIME = new Parameter("time", Parameter.Kind.TIME);

  private final AggregateDefinition definition;
  private final List<ArgumentType> types;
  private final int last;
  private final int time;
  private final int options;

  /** Gives the value of a constant argument, in the form that {@link ArgumentType} gives. */
  @FunctionalInterface
  public interface Constants {
    @Nullable Object at(int position);
  }

  private Signature(AggregateDefinition definition, List<ArgumentType> types) {
    this.definition = definition;
    this.types = List.copyOf(types);
    int own = 1 + definition.constants().size();
    int count = types.size();
    boolean hasOptions = count > own && types.get(count - 1) == ArgumentType.TEXT;
    int windowArguments = count - own - (hasOptions ? 1 : 0);
    if (count < own || windowArguments > 2 || (count > own && !definition.windowed())) {
      throw FunctionException.wrongArgumentCount(definition.name(), definition.usage());
    }
    this.last = windowArguments > 0 ? own : ABSENT;
    this.time = windowArguments > 1 ? own + 1 : ABSENT;
    this.options = hasOptions ? count - 1 : ABSENT;
  }

  /** Matches argument types to the definition, or says why they do not fit. */
  public static Signature of(AggregateDefinition definition, List<ArgumentType> types) {
    Signature signature = new Signature(definition, types);
    signature.checkTypes();
    return signature;
  }

  private void checkTypes() {
    String function = definition.name();
    definition.input().check(function, types.get(0));
    for (int i = 1; i <= definition.constants().size(); i++) {
      new Parameter(nameAt(i), Parameter.Kind.NUMBER).check(function, types.get(i));
    }
    if (last != ABSENT) {
      LAST.check(function, types.get(last));
    }
    if (time != ABSENT) {
      TIME.check(function, types.get(time));
    }
    if (last != ABSENT
        && types.get(last) == ArgumentType.INTERVAL
        && (time == ABSENT || types.get(time) == ArgumentType.NUMBER)) {
      throw problem("an interval must be followed by each row's time, a timestamp or a date");
    }
  }

  public AggregateDefinition definition() {
    return definition;
  }

  ArgumentType typeAt(int position) {
    return types.get(position);
  }

  /** Returns the position of the {@code time} argument, or {@link #ABSENT}. */
  public int timePosition() {
    return time;
  }

  /** Returns whether the argument must be the same on every row. */
  public boolean isConstant(int position) {
    return position != 0 && position != time;
  }

  /** Returns the error for an argument that must be a constant and is not. */
  public FunctionException notConstant(int position) {
    return problem(nameAt(position) + " must be a constant");
  }

  /** Reads and checks the constant arguments. */
  public AggregateCall bind(Constants values) {
    try {
      List<Number> constants = new ArrayList<>();
      for (int i = 1; i <= definition.constants().size(); i++) {
        constants.add((Number) required(values, i));
      }
      Window window = last == ABSENT ? Window.all() : window(required(values, last));
      String text = options == ABSENT ? "" : (String) required(values, options);
      Options parsed = Options.parse(text, definition.options());
      return new AggregateCall(
          this, new AggregateSettings(types.get(0), constants, window, parsed));
    } catch (IllegalArgumentException e) {
      throw new FunctionException(definition.name(), e);
    }
  }

  /** Reads a {@code last} argument: a {@link Number} of rows or a {@link Duration}. */
  static Window window(Object last) {
    if (last instanceof Duration length) {
      if (length.isNegative() || length.isZero()) {
        throw new IllegalArgumentException("the window's interval must be longer than 0");
      }
      return Window.time(length);
    }
    return Window.rows(wholeNumber("the window", (Number) last));
  }

  /** Reads a constant that must have no fraction. */
  static long wholeNumber(String name, Number value) {
    try {
      return new BigDecimal(value.toString()).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw new IllegalArgumentException(name + " must be a whole number, but is " + value, e);
    }
  }

  private Object required(Constants values, int position) {
    Object value = values.at(position);
    if (value == null) {
      throw problem(nameAt(position) + " must not be NULL");
    }
    return value;
  }

  private String nameAt(int position) {
    if (position == last) {
      return LAST.name();
    }
    return position == options ? "options" : definition.constants().get(position - 1);
  }

  private FunctionException problem(String problem) {
    return new FunctionException(definition.name(), problem);
  }
}
