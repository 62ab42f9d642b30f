package io.slidesql.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SplitterTest {
  private static final List<String> PIECES =
      List.of(
          " x",
          "\n.5",
          " 'a;b'",
          " 'it''s;\n.quit'",
          " \"q;'\"",
          " /* ;' \n\" */ y",
          " -- ;'\nz",
          " '--'",
          " '/*'",
          " - -1",
          " // ;\nz");
  private static final List<String> GAPS = List.of("", " ", "\n", ";", "-- it's\n", "/* a;\nb */");

  private static List<Instruction> split(String text) {
    Script script = Script.of(text);
    return Stream.generate(script::next).takeWhile(Objects::nonNull).toList();
  }

  @Test
  void statementsComeBackAsTheyWereJoined() {
    Random random = new Random(11);
    for (int round = 0; round < 2000; round++) {
      StringBuilder text = new StringBuilder();
      List<Instruction> expected = new ArrayList<>();
      for (int i = random.nextInt(5); i >= 0; i--) {
        text.append(GAPS.get(random.nextInt(GAPS.size())));
        boolean command = random.nextInt(4) == 0;
        StringBuilder statement = new StringBuilder(command ? ".read it's" : "S");
        random
            .ints(command ? 0 : 4, 0, PIECES.size())
            .forEach(p -> statement.append(PIECES.get(p)));
        int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
        int column = text.length() - text.lastIndexOf("\n");
        expected.add(new Instruction(statement.toString(), null, line, column));
        text.append(statement).append(command ? "\r\n" : i > 0 ? ";" : "");
      }
      assertThat(split(text.toString())).isEqualTo(expected);
    }
  }

  @Test
  void theShellAsksForMoreWhileAnythingIsOpen() {
    assertThat(List.of("", ".help", "a; -- b", "a\n;")).allMatch(Splitter::isComplete);
    assertThat(List.of("a", "a ';", "a; /* ;", "a -- ;")).noneMatch(Splitter::isComplete);
  }

  @Test
  void anOpenCommentDoesNotSwallowStatementsInSilence() {
    assertThatThrownBy(() -> split("a; /* b; c;")).hasMessageContaining("never closed");
  }
}
