package io.slidesql.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.it.Manual;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Runs the SQL blocks of the pages about Flink. */
class FlinkDocsIT {
  @ParameterizedTest
  @FieldSource("io.slidesql.it.Manual#FLINK_PAGES")
  void everyQueryGivesRows(Path page) throws Exception {
    List<String> statements = Manual.statements(page);
    assertThat(statements).anyMatch(sql -> sql.startsWith("SELECT"));
    try (Engine flink = Engine.flink(Map.of())) {
      for (String sql : statements) {
        assertThat(flink.run(sql).isEmpty()).as(sql).isEqualTo(!sql.startsWith("SELECT"));
      }
    }
  }
}
