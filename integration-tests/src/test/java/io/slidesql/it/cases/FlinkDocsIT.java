package io.slidesql.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the SQL blocks of the pages about Flink. */
class FlinkDocsIT {
  private static final Pattern BLOCK = Pattern.compile("```sql\\R(.*?);\\R```", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(strings = {"flink.md", "sites.md"})
  void everyQueryGivesRows(String page) throws Exception {
    List<String> statements =
        BLOCK
            .matcher(Files.readString(Path.of("../docs", page)))
            .results()
            .flatMap(block -> Pattern.compile(";\\R").splitAsStream(block.group(1)))
            .map(String::strip)
            .toList();
    assertThat(statements).anyMatch(sql -> sql.startsWith("SELECT"));
    try (Engine flink = Engine.flink(Map.of())) {
      for (String sql : statements) {
        assertThat(flink.run(sql).isEmpty()).as(sql).isEqualTo(!sql.startsWith("SELECT"));
      }
    }
  }
}
