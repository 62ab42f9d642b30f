package io.slidesql.it.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Runs the scripts in src/test/sql on each engine. */
class SqlCasesIT {
  private final List<Engine> sessions = new ArrayList<>();

  @TestFactory
  List<DynamicNode> calcite() throws Exception {
    return scripts("calcite", Engine::calcite);
  }

  @TestFactory
  List<DynamicNode> h2() throws Exception {
    return scripts("h2", Engine::h2);
  }

  /** The cases sort and frame by any column, which Flink allows only in batch mode. */
  @TestFactory
  List<DynamicNode> flink() throws Exception {
    return scripts(
        "flink",
        () -> {
          Engine flink = Engine.flink(Map.of("execution.runtime-mode", "batch"));
          flink.run("LOAD MODULE slidesql");
          return flink;
        });
  }

  @AfterEach
  void close() throws SQLException {
    for (Engine session : sessions) {
      session.close();
    }
  }

  private List<DynamicNode> scripts(String name, Callable<Engine> open) throws Exception {
    List<DynamicNode> scripts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/sql"))) {
      for (Path script : files.sorted().toList()) {
        Engine engine = open.call();
        sessions.add(engine);
        scripts.add(
            dynamicContainer(
                script.getFileName().toString(),
                SqlCase.read(script).stream()
                    .map(each -> dynamicTest(each.title(), () -> check(name, engine, each)))));
      }
    }
    assertThat(scripts).isNotEmpty();
    return scripts;
  }

  private static void check(String name, Engine engine, SqlCase expected) throws SQLException {
    assumeFalse(expected.exemptions().containsKey(name), expected.exemptions().get(name));
    if (expected.error().isEmpty()) {
      assertThat(expected.align(engine.run(expected.sql())))
          .as(expected.title())
          .isEqualTo(expected.rows());
    } else {
      assertThatThrownBy(() -> engine.run(expected.sql()), expected.title())
          .isInstanceOf(SQLException.class)
          .hasMessageContainingAll(expected.error().toArray(new String[0]));
    }
  }
}
