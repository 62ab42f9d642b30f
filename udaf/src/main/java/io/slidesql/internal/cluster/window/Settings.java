package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that is fixed when a sketch is made; the keys of one call share it.
 *
 * @param refresh the most rows that a recent model may lag, or 0 for 1% of the window's
 */
public record Settings(Problem problem, Method method, long refresh) {
  public static final long DEFAULT_REFRESH = 0;

  public Settings {
    checkServes(problem.objective(), method);
    Tuning tuning = problem.tuning();
    checkOwner(tuning.tau() != 0, "tau", "babcock", method);
    checkOwner(tuning.delta() != 0, "delta", "borassi", method);
    checkOwner(tuning.block() != 0, "block", "gayen", method);
  }

  /** Returns the method, if it serves the objective. */
  public static Method checkServes(Objective objective, Method method) {
    if (!method.serves(objective)) {
      throw new IllegalArgumentException(
          "method must be %s, but is '%s'".formatted(methodNames(objective), method.sqlName()));
    }
    return method;
  }

  /** Returns the names of the methods for an objective, in words that follow "must be". */
  public static String methodNames(Objective objective) {
    return Arrays.stream(Method.values())
        .filter(method -> method.serves(objective))
        .map(Method::sqlName)
        .collect(Collectors.joining(", ", "one of ", ""));
  }

  /** Refuses a sketch that differs in more than its seed and refresh. */
  void checkMergeable(Settings other) {
    Problem theirs = other.problem;
    Windows.checkMergeable(problem.window(), theirs.window());
    checkSame("objectives", problem.objective().sqlName(), theirs.objective().sqlName());
    checkSame("values of k", problem.k(), theirs.k());
    checkSame("metrics", problem.space().name(), theirs.space().name());
    checkSame("methods", method.sqlName(), other.method.sqlName());

    checkSame("values of tau", given(problem.tuning().tau()), given(theirs.tuning().tau()));
    checkSame("values of delta", given(problem.tuning().delta()), given(theirs.tuning().delta()));
    checkSame("values of block", given(problem.tuning().block()), given(theirs.tuning().block()));
  }

  private static Object given(Number option) {
    return option.doubleValue() == 0 ? "none given" : option;
  }

  static void checkSame(String what, Object mine, Object theirs) {
    if (!mine.equals(theirs)) {
      throw new IllegalArgumentException(
          "cannot merge sketches with different %s: %s and %s".formatted(what, mine, theirs));
    }
  }

  void write(SketchWriter out) {
    out.writeEnum(problem.objective());
    out.writeInt(problem.k());
    out.writeEnum(problem.space().geometry());
    if (problem.space().geometry() == Geometry.CUSTOM) {
      out.writeString(problem.space().name());
    }
    out.writeWindow(problem.window());
    out.writeLong(problem.seed());
    out.writeDouble(problem.tuning().tau());
    out.writeDouble(problem.tuning().delta());
    out.writeInt(problem.tuning().block());
    out.writeEnum(method);
    out.writeLong(refresh);
  }

  /** Reads settings whose metric is {@code expected}, or else any built-in one. */
  static Settings read(SketchReader in, @Nullable Space expected) {
    Objective objective = in.readEnum(Objective.class);
    int k = in.readInt(1, Problem.MAX_K);
    Space space = readSpace(in, expected);
    Window window = in.readWindow();
    long seed = in.readLong();
    double tau = in.readDouble();
    double delta = in.readDouble();
    int block = in.readInt();
    Method method = in.readEnum(Method.class);
    long refresh = in.readLong(0, Long.MAX_VALUE);
    try {
      Tuning tuning = new Tuning(tau, delta, block);
      return new Settings(new Problem(objective, k, space, window, seed, tuning), method, refresh);
    } catch (IllegalArgumentException e) {
      throw in.damaged(String.valueOf(e.getMessage()));
    }
  }

  private static Space readSpace(SketchReader in, @Nullable Space expected) {
    Geometry geometry = in.readEnum(Geometry.class);
    String name = geometry == Geometry.CUSTOM ? in.readString() : geometry.sqlName();
    if (expected == null && geometry == Geometry.CUSTOM) {
      throw new IllegalArgumentException(
          "the sketch has the custom metric '%s'; only Java code that gives that metric can read it"
              .formatted(name));
    }
    if (expected != null && !(expected.geometry() == geometry && expected.name().equals(name))) {
      throw new IllegalArgumentException(
          "the sketch has the metric '%s', not '%s'".formatted(name, expected.name()));
    }
    return expected == null ? Space.of(geometry) : expected;
  }

  private static void checkOwner(boolean given, String option, String owner, Method method) {
    if (given && !method.sqlName().startsWith(owner)) {
      throw new IllegalArgumentException(
          "%s belongs to method %s, but the method is %s"
              .formatted(option, owner, method.sqlName()));
    }
  }
}
