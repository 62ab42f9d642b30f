package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** One table, saved in every way that people save tables, always gives the same rows. */
class SavedFormsTest {
  private static final List<String> PLACES =
      List.of("Zoë's café", "37km N of Amboy, WA", "a \"big\" one", "two\nlines", "NA", "x;y|z");
  private static final String HEADER = "time,depth,count,place,zip";
  private static final List<Row> TABLE = table();

  @TempDir Path folder;

  private record Row(Instant time, BigDecimal depth, long count, String place, String zip) {}

  private static List<Row> table() {
    Random random = new Random(1);
    return IntStream.range(0, 400)
        .mapToObj(
            i ->
                new Row(
                    Instant.parse("2024-01-03T00:00:00Z").plusSeconds(i * 9_000L),
                    i % 17 == 5 ? null : BigDecimal.valueOf(random.nextInt(900_000) - 99_999, 2),
                    random.nextInt(3_000_000),
                    PLACES.get(i % PLACES.size()),
                    Integer.toString(100_000 + i * 211).substring(1)))
        .toList();
  }

  /** How each part of the table is spelled. */
  private static final class Style {
    String delimiter = ",";
    String lineEnd = "\n";
    String missing = "";
    boolean quoteAll;
    Function<Instant, String> time = Instant::toString;
    Function<BigDecimal, String> number = BigDecimal::toPlainString;

    Style delimiter(String text) {
      delimiter = text;
      return this;
    }

    Style lineEnd(String text) {
      lineEnd = text;
      return this;
    }

    Style missing(String text) {
      missing = text;
      return this;
    }

    Style quoteAll() {
      quoteAll = true;
      return this;
    }

    Style times(String pattern, ZoneOffset zone) {
      time = DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(zone)::format;
      return this;
    }

    Style times(Function<Instant, Object> spelling) {
      time = spelling.andThen(Object::toString);
      return this;
    }

    Style numbers(String group, String point) {
      number =
          value ->
              String.format(Locale.ROOT, "%,." + value.scale() + "f", value)
                  .replace(",", "_")
                  .replace(".", point)
                  .replace("_", group);
      return this;
    }

    String csv() {
      return line(Stream.of(HEADER.split(",", -1)))
          + TABLE.stream().map(row -> line(cells(row))).collect(joining());
    }

    private Stream<String> cells(Row row) {
      return Stream.of(
          time.apply(row.time()),
          row.depth() == null ? missing : number.apply(row.depth()),
          number.apply(BigDecimal.valueOf(row.count())),
          row.place(),
          row.zip());
    }

    private String line(Stream<String> cells) {
      return cells.map(this::quote).collect(joining(delimiter, "", lineEnd));
    }

    private String quote(String cell) {
      String mark = delimiter.equals("\t") ? delimiter : delimiter.strip();
      boolean needed = quoteAll || cell.contains(mark) || cell.matches("(?s).*[\"\n].*");
      return needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
  }

  private static Style style() {
    return new Style();
  }

  private static Stream<String> objects(String gap) {
    return TABLE.stream()
        .map(
            row ->
                Stream.of(
                        "\"time\": \"" + row.time() + '"',
                        "\"depth\": " + row.depth(),
                        "\"count\": " + row.count(),
                        "\"place\": \""
                            + row.place().replace("\"", "\\\"").replace("\n", "\\n")
                            + '"',
                        "\"zip\": \"" + row.zip() + '"')
                    .collect(joining("," + gap, "{" + gap, gap + "}")));
  }

  @TestFactory
  Stream<DynamicTest> layouts() {
    String clean = style().csv();
    String body = clean.substring(HEADER.length() + 1);
    return Stream.of(
        same("clean", clean),
        same("semicolons", style().delimiter(";").csv()),
        same("tabs", style().delimiter("\t").csv()),
        same("pipes", style().delimiter("|").csv()),
        same("padded cells", style().delimiter("  , ").csv()),
        same("everything quoted", style().quoteAll().csv()),
        same("CR LF", style().lineEnd("\r\n").csv()),
        same("CR", style().lineEnd("\r").csv()),
        same("no last line end", clean.strip()),
        same("empty rows", style().lineEnd("\n\n  \n,,,,\r\n").csv()),
        same("a delimiter ends each row", style().lineEnd(",\n").csv()),
        same("a title", "Depths, by day\n\n" + clean),
        same("a spreadsheet's title", "Depths,,,,\n,,,,\n" + clean),
        same("comments", "# made: 2024-05-06\n# by, for, with, of, and\n" + clean),
        same("a row of groups", "When,Size,,Where,\n" + clean),
        same("a sep line", "sep=;\r\n" + style().delimiter(";").csv()),
        same("a row of totals", clean + "Total,12.5,1234,,\n"),
        same("header in capitals", "TIME , Depth,COUNT,Place,ZIP\n" + body),
        same("skipped lines", "a,b,c,d,e\n1,2,3,4,5\n" + clean, "skip=2"),
        same("NA", style().missing("NA").csv()),
        same("NULL", style().missing("NULL").csv()),
        same("a declared NULL", style().missing("-999").csv(), "null=-999"));
  }

  @TestFactory
  Stream<DynamicTest> numbers() {
    return Stream.of(
        same("decimal commas", style().delimiter(";").numbers("", ",").csv()),
        same("quoted decimal commas", style().numbers("", ",").csv()),
        same("thousands commas", style().numbers(",", ".").csv()),
        same("thousands points", style().delimiter(";").numbers(".", ",").csv()),
        same("thousands spaces", style().delimiter(";").numbers("\u00A0", ",").csv()),
        same("thousands apostrophes", style().numbers("'", ".").csv()),
        same("brackets", style().csv().replaceAll(",-([\\d.]+)", ",($1)")),
        same("minus last", style().csv().replaceAll(",-([\\d.]+)", ",$1-")),
        same("typographic minus", style().csv().replace(",-", ",−")));
  }

  @TestFactory
  Stream<DynamicTest> times() {
    Stream<DynamicTest> local =
        Stream.of(
                "yyyy-MM-dd HH:mm:ss",
                "yyyy-MM-dd'T'HH:mm",
                "yyyy-MM-dd HH:mm:ss.SSSSSS",
                "yyyy-MM-dd HH:mm:ss 'UTC'",
                "yyyyMMdd'T'HHmmss'Z'",
                "yyyy/MM/dd HH:mm:ss",
                "dd/MM/yyyy HH:mm",
                "M/d/yyyy H:mm",
                "M/d/yy h:mm:ss a",
                "dd.MM.yyyy HH:mm:ss",
                "d MMM yyyy HH:mm",
                "dd-MMM-yy HH:mm",
                "MMMM d, yyyy h:mm a",
                "EEE, dd MMM yyyy HH:mm:ss 'GMT'")
            .map(pattern -> same(pattern, style().times(pattern, ZoneOffset.UTC).csv()));
    Stream<DynamicTest> others =
        Stream.of(
            same(
                "+05:30", style().times("yyyy-MM-dd'T'HH:mm:ssxxx", ZoneOffset.of("+05:30")).csv()),
            same("-0400", style().times("yyyy-MM-dd HH:mm:ss.SSS xx", ZoneOffset.of("-04")).csv()),
            same("seconds", style().times(Instant::getEpochSecond).csv(), "types=time:epoch_s"),
            same("millis", style().times(Instant::toEpochMilli).csv(), "types=time:epoch_ms"),
            same(
                "nanos",
                style().times(time -> time.toEpochMilli() * 1_000_000).csv(),
                "types=time:epoch_ns"),
            same(
                "serial dates",
                style().times(time -> 25_569 + time.getEpochSecond() / 86_400.0).csv(),
                "types=time:excel_date"));
    return Stream.concat(local, others);
  }

  @TestFactory
  Stream<DynamicTest> encodingsOfCsvAndJson() {
    return Stream.of(
            style().csv(),
            objects("").collect(joining("\n")),
            objects("").collect(joining("\r\n\r\n")),
            objects("").collect(joining(",", "[", "]")),
            objects("\n  ").collect(joining(",\n", "[\n", "\n]\n")),
            objects("\n").collect(joining("\n")))
        .flatMap(
            text ->
                Stream.of(
                    same("UTF-8", text),
                    same("byte-order mark", "\uFEFF" + text),
                    same("separate accents", Normalizer.normalize(text, Normalizer.Form.NFD)),
                    same("UTF-16LE", ("\uFEFF" + text).getBytes(UTF_16LE)),
                    same("UTF-16BE", ("\uFEFF" + text).getBytes(UTF_16BE)),
                    same("UTF-16 with no mark", text.getBytes(UTF_16LE)),
                    same("windows-1252", text.getBytes(Charset.forName("windows-1252"))),
                    same("IBM850", text.getBytes(Charset.forName("IBM850")), "encoding=ibm850"),
                    same("gzip", gzip(text.getBytes(UTF_8))),
                    same("gzipped UTF-16", gzip(("\uFEFF" + text).getBytes(UTF_16LE)))));
  }

  /** Compresses in two members, as {@code cat a.gz b.gz} does. */
  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int part = 0; part < 2; part++) {
      try (OutputStream member = new GZIPOutputStream(packed)) {
        int from = part * bytes.length / 2;
        member.write(Arrays.copyOfRange(bytes, from, (part + 1) * bytes.length / 2));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return packed.toByteArray();
  }

  private DynamicTest same(String form, String text, String... options) {
    return same(form, text.getBytes(UTF_8), options);
  }

  private DynamicTest same(String form, byte[] bytes, String... options) {
    return dynamicTest(
        form,
        () -> {
          Reading reading = Reading.ofFile(folder, bytes, options);
          assertThat(String.join(",", reading.columns))
              .as(form)
              .isEqualToIgnoringCase(
                  "time TIMESTAMP,depth DOUBLE,count BIGINT,place VARCHAR,zip VARCHAR");
          assertThat(reading.rows).as(form).hasSameSizeAs(TABLE);
          for (int i = 0; i < TABLE.size(); i++) {
            Row row = TABLE.get(i);
            Double depth = row.depth() == null ? null : Double.valueOf(row.depth().toString());
            assertThat(reading.rows.get(i))
                .as(form)
                .containsExactly(
                    row.time().toEpochMilli(), depth, row.count(), row.place(), row.zip());
          }
        });
  }
}
