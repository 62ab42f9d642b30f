package io.slidesql.frequency;

import static io.slidesql.frequency.FrequencyMethod.AUTO;
import static io.slidesql.frequency.FrequencyMethod.EXACT;
import static io.slidesql.frequency.FrequencyMethod.GAYEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.frequency.Traffic.Truth;
import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The stated errors, against exact counting. */
class FrequencyPromisesTest {
  private static final double EPSILON = 0.3;

  /** Counts answers, and fails at once on an error that the method never makes. */
  private static final class Score {
    int answers;
    int misses;

    void record(FrequencySketch sketch, Truth truth) {
      assertThat(sketch.isEmpty()).isEqualTo(truth.isEmpty());
      double error = truth.errorOf(sketch);
      boolean hashes = sketch.p() == 0 || sketch.p() == 2;
      if (sketch.method() == EXACT) {
        assertThat(error).as("%s", sketch).isLessThan(1e-12);
      } else if (hashes || (sketch.method() == GAYEN && sketch.p() > 1)) {
        answers++;
        misses += error > EPSILON ? 1 : 0;
      } else {
        assertThat(error).as("%s", sketch).isLessThanOrEqualTo(EPSILON / 2 + 1e-12);
      }
    }

    void check() {
      assertThat(misses).isLessThan(answers / 20 + 1);
    }
  }

  private static FrequencySketch sketch(double p, Window window, FrequencyMethod method) {
    return FrequencySketch.moment(p, window).epsilon(EPSILON).method(method).build();
  }

  @ParameterizedTest
  @EnumSource
  void autoAndExactKeepTheirPromises(Traffic traffic) {
    Window window = traffic == Traffic.FLAT ? Window.rows(25_000) : Window.time(25_000);
    List<FrequencySketch> sketches = new ArrayList<>();
    for (double p : new double[] {0, 0.5, 1, 2, 2.5}) {
      sketches.add(sketch(p, window, AUTO));
    }
    sketches.addAll(List.of(sketch(0, window, EXACT), sketch(3, window, EXACT)));
    follow(traffic, 27_000, sketches);
  }

  @ParameterizedTest
  @EnumSource
  void gayenKeepsItsPromises(Traffic traffic) {
    for (Window window : List.of(Window.rows(30), Window.rows(1500), Window.time(1500))) {
      follow(
          traffic,
          (int) window.length() * 2,
          List.of(sketch(0, window, GAYEN), sketch(0.5, window, GAYEN), sketch(2, window, GAYEN)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void windowsOfAllRowsKeepTheirPromises(Traffic traffic) {
    List<FrequencySketch> sketches = new ArrayList<>();
    for (FrequencyMethod method : FrequencyMethod.values()) {
      for (double p : new double[] {0, 0.5, 2}) {
        sketches.add(sketch(p, Window.all(), method));
      }
    }
    follow(traffic, 2000, sketches);
  }

  /** Also follows a twin of each sketch that is asked, advanced and restored at other moments. */
  private static void follow(Traffic traffic, int period, List<FrequencySketch> sketches) {
    Random random = new Random(1);
    Truth truth = new Truth(sketches.get(0).window());
    List<FrequencySketch> twins = new ArrayList<>(sketches);
    twins.replaceAll(sketch -> FrequencySketch.fromBytes(sketch.toBytes()));
    List<Score> scores = sketches.stream().map(sketch -> new Score()).toList();
    long time = 0;
    for (int row = 0; row < 3 * period; row++) {
      long step = Traffic.step(period, random);
      time += step;
      Long item = traffic.at(row, period, random);
      truth.add(time, item);
      boolean ask = random.nextInt(period / 10) == 0;
      for (int i = 0; i < sketches.size(); i++) {
        Traffic.feed(sketches.get(i), time, item);
        twins.get(i).advanceTo(time - step / 2);
        Traffic.feed(twins.get(i), time, item);
        if (ask) {
          scores.get(i).record(sketches.get(i), truth);
          assertThat(twins.get(i).estimate()).isEqualTo(sketches.get(i).estimate());
        } else if (row % (period / 2) == 7) {
          twins.set(i, FrequencySketch.fromBytes(twins.get(i).toBytes()));
        } else if (row % 100 == 0) {
          twins.get(i).estimate();
        }
      }
    }
    for (int i = 0; i < sketches.size(); i++) {
      scores.get(i).check();
      assertThat(twins.get(i).toBytes()).isEqualTo(sketches.get(i).toBytes());
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergedSitesAndPeriodsAnswerForShorterWindows(FrequencyMethod method) {
    int rows = method == AUTO ? 80_000 : 8000;
    Window window = Window.time(rows);
    Score score = new Score();
    for (double p : new double[] {0, 0.5, 2}) {
      Random random = new Random(2);
      List<FrequencySketch> parts = new ArrayList<>();
      for (int part = 0; part < 5; part++) {
        parts.add(sketch(p, window, method));
      }
      List<Truth> truths =
          List.of(100, rows / 3, rows * 3 / 4, rows).stream()
              .map(length -> new Truth(Window.time(length)))
              .toList();
      for (int row = 0; row < rows; row++) {
        long time = row;
        Long item = Traffic.SKEWED.at(row, rows, random);
        int part = row % 100 == 0 ? 4 : 2 * (2 * row / rows) + random.nextInt(2);
        parts.get(part).add(time, item);
        truths.forEach(truth -> truth.add(time, item));
      }
      Collections.shuffle(parts, random);
      FrequencySketch merged = sketch(p, window, method);
      parts.forEach(merged::merge);
      for (int row = rows; row <= rows * 5 / 4; row++) {
        if (row % (rows / 4) == 0) {
          for (Truth truth : truths) {
            score.record(merged.narrow(truth.window()), truth);
          }
        }
        long time = row;
        Long item = Traffic.SKEWED.at(row, rows, random);
        merged.add(time, item);
        truths.forEach(truth -> truth.add(time, item));
      }
    }
    score.check();
  }

  @ParameterizedTest
  @EnumSource
  void anEmptiedTimeWindowIsLikeANewOne(FrequencyMethod method) {
    for (double p : new double[] {0, 2}) {
      FrequencySketch used = sketch(p, Window.time(100_000), method);
      for (int row = 0; row < (method == GAYEN ? 3000 : 40_000); row++) {
        used.add(row, row);
      }
      FrequencySketch fresh = sketch(p, Window.time(100_000), method);
      for (int row = 140_000; row < 142_000; row++) {
        used.add(row, row % 500);
        fresh.add(row, row % 500);
      }
      assertThat(used.toBytes()).isEqualTo(fresh.toBytes());
    }
  }
}
