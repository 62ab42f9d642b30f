package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.file.record.CsvFormat;
import io.slidesql.calcite.internal.file.record.Head;
import io.slidesql.calcite.internal.file.record.Inference;
import io.slidesql.calcite.internal.file.record.ReadOptions;
import io.slidesql.calcite.internal.file.record.RecordDecoder;
import io.slidesql.calcite.internal.file.record.Schema;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InputFuzzTest {
  private static final String[] PIECES =
      (",~,~;~\t~\"~\"\"~\n~\n~\r\n~\r~ ~1~07~2.5~-~e~1,234~2024-01-02~ 03:04:05~3/4/25~Z~NA~é~#~"
              + "Total~true~{~}~[~]~:~\\~\"a\":~{\"a\":1}~\0~sep=")
          .split("~", -1);
  private static final String[] STARTS = {
    "",
    "a,b\n1,2024-01-02\n",
    "a;b\n1,5;x\n",
    "{\"a\":1,\"b\":[1]}\n",
    "[{\"a\":\"x\"},",
    "{\n\"a\":1}"
  };
  private static final Feed ENDED =
      new Feed() {
        @Override
        public int read(byte[] into, int offset, int length) {
          return -1;
        }

        @Override
        public boolean ready(long millis) {
          return true;
        }

        @Override
        public void close() {}
      };

  private final Random random = new Random(20);

  private String noise(int pieces) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(pieces); i > 0; i--) {
      text.append(PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }

  /** Returns each row's line and values, then the error if there is one. */
  private static List<Object> read(Head head, Schema schema, byte[] bytes, int chunkBytes)
      throws IOException {
    BitSet all = new BitSet();
    all.set(0, schema.columns().size());
    RecordDecoder decoder = head.format().newDecoder(schema.columns(), all);
    ByteBuffer body = ByteBuffer.wrap(bytes, head.length(), bytes.length - head.length());
    List<Object> found = new ArrayList<>();
    try (ChunkReader reader = new ChunkReader("fuzz", head, body, ENDED, false, chunkBytes)) {
      byte[] buffer = reader.newBuffer();
      for (Chunk chunk = reader.next(buffer); chunk != null; chunk = reader.next(buffer)) {
        var decoded = decoder.decode(chunk);
        for (var batch : decoded.batches()) {
          for (int row = 0; row < batch.size(); row++) {
            found.add(List.of(batch.lines().getLong(row), Arrays.asList(batch.row(row))));
          }
        }
        if (decoded.failure() != null) {
          throw new QueryException(decoded.failure());
        }
      }
    } catch (QueryException refusal) {
      found.add(refusal.getMessage());
    }
    return found;
  }

  @Test
  void anyBytesAreReadOrRefusedAlikeHoweverTheyAreCut() throws IOException {
    int compared = 0;
    for (int round = 0; round < 6000; round++) {
      String text = STARTS[round % STARTS.length] + noise(40);
      byte[] bytes = text.getBytes(UTF_8);
      if (round % 5 == 0 && bytes.length > 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      ReadOptions options =
          FileOptions.parse(Reading.options(random.nextBoolean() ? "errors=skip" : "errors=stop"))
              .read();
      Head head;
      try {
        Head unused = Head.detect("fuzz", bytes, bytes.length, false, options);
        head = Head.detect("fuzz", bytes, bytes.length, true, options);
      } catch (QueryException refusal) {
        assertThat(refusal).hasMessageStartingWith("fuzz, line ");
        continue;
      }
      boolean text8 = new String(bytes, UTF_8).indexOf('\uFFFD') < 0;
      // JSON in an unknown code page is refused as a whole.
      if (head != null && (text8 || head.format() instanceof CsvFormat)) {
        Chunk body = Chunk.copyOf(bytes, head.length(), bytes.length, head.firstLine());
        Schema schema =
            new Inference("fuzz", head, options, null)
                .schema(head.format().survey(body, Set.of()), true);
        assertThat(read(head, schema, bytes, 1 + random.nextInt(9)))
            .as(text)
            .isEqualTo(read(head, schema, bytes, 4096));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(5000);
  }

  @Test
  void readingByColumnAgreesWithReadingByRow() throws IOException {
    String[] cells =
        "~ ~1~-20~007~3.5~ 4 ~-~1e3~123456789012.5~9223372036854775808~NA~x~é~Total~2024-01-02~1."
            .split("~", -1);
    for (int round = 0; round < 4000; round++) {
      String type =
          List.of("varchar", "double", "bigint", "integer", "date", "epoch_s").get(round % 6);
      ReadOptions options =
          FileOptions.parse(Reading.options("types=" + type, "errors=skip")).read();
      Head head =
          new Head(new CsvFormat("f", ',', List.of("a", "b"), options), 0, 1, true, List.of());
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 2; i++) {
        text.append(cells[random.nextInt(cells.length)]).append(',');
        text.append(cells[random.nextInt(cells.length)])
            .append(random.nextBoolean() ? "\n" : "\r\n");
      }
      Schema schema = schema(head, options);
      // An empty line at the end makes the chunk irregular.
      assertThat(read(head, schema, text.toString().getBytes(UTF_8), 4096))
          .as("%s as %s", text, type)
          .isEqualTo(read(head, schema, (text + "\n").getBytes(UTF_8), 4096));
    }
  }

  private static Schema schema(Head head, ReadOptions options) {
    return new Inference("f", head, options, null)
        .schema(head.format().survey(Chunk.copyOf(new byte[0], 0, 0, 1), Set.of()), true);
  }

  @Test
  void anyTextSurvivesQuoting() throws IOException {
    ReadOptions options = FileOptions.parse(Reading.options("types=varchar")).read();
    Head head =
        new Head(new CsvFormat("f", ',', List.of("a", "b"), options), 0, 1, true, List.of());
    Schema schema = schema(head, options);
    StringBuilder text = new StringBuilder();
    List<Object> expected = new ArrayList<>();
    long line = 1;
    for (int i = 0; i < 20_000; i++) {
      String cell = noise(6);
      String row =
          "r" + i + ",\"" + cell.replace("\"", "\"\"") + "\"" + (i % 2 == 0 ? "\n" : "\r\n");
      expected.add(List.of(line, List.of("r" + i, cell)));
      line += row.lines().count();
      text.append(row);
    }
    assertThat(read(head, schema, text.toString().getBytes(UTF_8), 100)).isEqualTo(expected);
  }
}
