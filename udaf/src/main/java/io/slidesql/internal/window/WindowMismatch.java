package io.slidesql.internal.window;

import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;

/** A refusal that names two windows. In Java their unit of time is the caller's own. */
public final class WindowMismatch extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String sqlMessage;

  WindowMismatch(BinaryOperator<String> message, Window one, Window another) {
    super(message.apply(one.toString(), another.toString()));
    this.sqlMessage = message.apply(inSql(one), inSql(another));
  }

  /** Returns the message with each time window, which SQL keeps in microseconds, as an interval. */
  public String sqlMessage() {
    return sqlMessage;
  }

  private static String inSql(Window window) {
    if (window.kind() != Window.Kind.TIME) {
      return window.toString();
    }
    for (TimeUnit unit : List.of(TimeUnit.DAYS, TimeUnit.HOURS, TimeUnit.MINUTES)) {
      if (window.length() % unit.toMicros(1) == 0) {
        return "INTERVAL '%d' %s"
            .formatted(window.length() / unit.toMicros(1), unit.name().replaceAll("S$", ""));
      }
    }
    return "INTERVAL '%s' SECOND"
        .formatted(BigDecimal.valueOf(window.length(), 6).stripTrailingZeros().toPlainString());
  }
}
