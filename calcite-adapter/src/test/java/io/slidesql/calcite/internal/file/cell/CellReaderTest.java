package io.slidesql.calcite.internal.file.cell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.slidesql.calcite.internal.batch.Column;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The hand-made parsers, against the JDK's. */
class CellReaderTest {
  private final Random random = new Random(7);

  private static Function<String, Object> reader(CellType type) {
    CellReader reader =
        new ColumnSpec(
                "x",
                type.field("x"),
                type,
                DecimalMark.POINT,
                DateOrder.UNKNOWN,
                ColumnSpec.Codes.READ,
                true)
            .newReader(new Notices(), 16);
    Column column = Column.of(type.field("x").type(), 1);
    return text -> {
      byte[] bytes = (text + "\n" + "9".repeat(Words.SLACK)).getBytes(UTF_8);
      reader.read(bytes, 0, bytes.length - Words.SLACK - 1, true, column, 0);
      return column.get(0);
    };
  }

  private String digits(int count) {
    StringBuilder digits = new StringBuilder();
    random.ints(count, 0, 10).forEach(digits::append);
    return digits.toString();
  }

  @Test
  void doublesAreCorrectlyRounded() {
    Function<String, Object> doubles = reader(CellType.DOUBLE);
    for (int i = 0; i < 200_000; i++) {
      String text =
          (random.nextBoolean() ? "-" : "")
              + digits(1 + random.nextInt(10))
              + (i % 7 == 0 ? "" : "." + digits(random.nextInt(14)))
              + (i % 3 == 0 ? "e" + (random.nextInt(160) - 80) : "");
      assertEquals(Double.valueOf(text), doubles.apply(text), text);
    }
  }

  @Test
  void decimalsNextToATieAreCorrectlyRounded() {
    Function<String, Object> doubles = reader(CellType.DOUBLE);
    for (int i = 0; i < 30_000; i++) {
      double below = Math.scalb(1 + random.nextDouble(), i % 2 == 0 ? 48 + i % 15 : i % 200 - 100);
      BigDecimal tie = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
      RoundingMode side = random.nextBoolean() ? RoundingMode.UP : RoundingMode.DOWN;
      String text = tie.round(new MathContext(17 + i % 3, side)).toString();
      assertEquals(Double.valueOf(text), doubles.apply(text), text);
    }
    for (String text :
        "4.9e-324 1.7976931348623157e308 -0.0 9007199254740991.5 .5 5.".split(" ", -1)) {
      assertEquals(Double.valueOf(text), doubles.apply(text), text);
    }
  }

  @Test
  void everyLongIsExact() {
    Function<String, Object> longs = reader(CellType.BIGINT);
    for (int i = 0; i < 50_000; i++) {
      long value = i < 2 ? Long.MAX_VALUE + (long) i : random.nextLong() >> random.nextInt(64);
      assertEquals(value, longs.apply(Long.toString(value)));
    }
  }

  @Test
  void isoTimesAgreeWithTheJdk() {
    Function<String, Object> times = reader(CellType.TIMESTAMP);
    for (int i = 0; i < 30_000; i++) {
      Instant instant = Instant.ofEpochMilli(random.nextLong() % 50_000_000_000_000L);
      OffsetDateTime time =
          instant.atOffset(ZoneOffset.ofTotalSeconds(900 * (random.nextInt(97) - 48)));
      String text = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
      assertEquals(instant.toEpochMilli(), times.apply(text), text);
    }
  }

  @Test
  void aDamagedTimeIsReadAlikeByBothParsersOrRefused() {
    int accepted = 0;
    for (int i = 0; i < 30_000; i++) {
      char[] text = "2024-02-28T23:59:58.125+05:30".toCharArray();
      text[random.nextInt(text.length)] = "0123456789-:. TZ+/x".charAt(random.nextInt(19));
      String damaged = new String(text, 0, 10 + random.nextInt(20));
      PlainTime plain = new PlainTime();
      if (plain.scan((damaged + "\n".repeat(40)).getBytes(UTF_8), 0) == damaged.length()) {
        SpelledTime spelled = SpelledTime.read(damaged, DateOrder.DMY);
        assertThat(spelled).as(damaged).isNotNull();
        assertEquals(spelled.millis(), plain.millis(), damaged);
        accepted++;
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }

  @Test
  void theStringCacheNeverConfusesTwoTexts() {
    Function<String, Object> texts = reader(CellType.VARCHAR);
    for (int i = 0; i < 50_000; i++) {
      String text = "a".repeat(random.nextInt(16)) + "\0é9".substring(random.nextInt(4));
      assertEquals(text, texts.apply(text));
    }
  }
}
