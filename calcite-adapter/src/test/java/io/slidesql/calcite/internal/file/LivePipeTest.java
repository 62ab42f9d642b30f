package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LivePipeTest {
  private final Pipe pipe = Pipe.open();
  private final FileSource source =
      FileSources.open(
          "pipe", Channels.newInputStream(pipe.source()), FileOptions.parse(Map.of()), null);

  LivePipeTest() throws IOException {}

  private void write(String text) {
    try {
      if (text.isEmpty()) {
        pipe.sink().close();
      } else {
        pipe.sink().write(ByteBuffer.wrap(text.getBytes(UTF_8)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes each part only once the row before it has been read and the source has gone idle. */
  private Reading converse(String... parts) {
    List<String> left = new ArrayList<>(List.of(parts));
    write(left.remove(0));
    return new Reading() {
      @Override
      public void idle() {
        if (rows.size() == parts.length - left.size()) {
          write(left.isEmpty() ? "" : left.remove(0));
        }
      }
    }.readAll(source);
  }

  @Test
  void eachCsvRowComesBeforeTheNextIsWritten() {
    Reading reading = converse("k,x\r\na,1\r", "\nb,2.5\r\n\"c\n", "\",3\n");
    assertThat(reading.rows)
        .containsExactly(List.of("a", 1d), List.of("b", 2.5), List.of("c\n", 3d));
    assertThat(reading.lines).containsExactly(2L, 3L, 4L);
    assertThatThrownBy(() -> new Reading().readAll(source)).hasMessageContaining("twice");
  }

  @Test
  void eachElementOfAJsonArrayComesBeforeTheNextIsWritten() {
    assertThat(converse("[{\"x\":1}", ",{\"x\":2}, {\"x\"", ":3}]").column(0))
        .containsExactly(1d, 2d, 3d);
  }

  @Test
  void aSilentPipeCanBeCancelled() {
    write("x\n1\n");
    Reading reading =
        new Reading() {
          private boolean waiting;

          @Override
          public void idle() {
            waiting = !rows.isEmpty();
          }

          @Override
          public void checkCancelled() {
            if (waiting) {
              throw new QueryException("cancelled");
            }
          }
        };
    assertThatThrownBy(() -> reading.readAll(source)).hasMessage("cancelled");
  }
}
