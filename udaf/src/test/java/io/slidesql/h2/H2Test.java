package io.slidesql.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.Parameter;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H2Test {
  private static final String INSTALL = "RUNSCRIPT FROM 'classpath:slidesql/h2.sql'";

  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    open("");
  }

  private void open(String settings) throws SQLException {
    connection = DriverManager.getConnection("jdbc:h2:mem:" + settings);
    run(INSTALL);
    run(
        """
        CREATE TABLE r (n INT, ts TIMESTAMP, x DOUBLE PRECISION) AS VALUES
          (1, TIMESTAMP '1970-01-01 00:00:00', 4), (2, TIMESTAMP '1970-01-01 01:00:00', NULL),
          (3, TIMESTAMP '1970-01-01 02:00:00', 6), (4, TIMESTAMP '1970-01-01 03:00:00', 10)
        """);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void everyFunctionOfTheCatalogueIsInstalledAsItself() throws SQLException {
    assertThat(run("SELECT DISTINCT routine_name FROM information_schema.routines"))
        .containsExactlyInAnyOrderElementsOf(
            Catalogue.functions().stream().map(FunctionDefinition::name).toList());
    for (FunctionDefinition function : Catalogue.functions()) {
      String call =
          function instanceof AggregateDefinition ? "SELECT %s(1, 2, 3, 4, 5, 6)" : "CALL %s(TRUE)";
      assertThatThrownBy(() -> run(call.formatted(function.name())))
          .hasMessageStartingWith(function.name() + ": ");
    }
  }

  /** H2 passes a lone array just as it passes several arguments. */
  @Test
  void noAggregateTakesAnArrayAlone() {
    assertThat(Catalogue.functions())
        .noneMatch(
            function ->
                function instanceof AggregateDefinition aggregate
                    && aggregate.input().kind() == Parameter.Kind.POINT
                    && aggregate.constants().isEmpty());
  }

  @Test
  void installingAgainKeepsViews() throws SQLException {
    run("CREATE VIEW v AS SELECT WINDOW_VAR(x, 2) FROM r");
    run(INSTALL);
    assertThat(run("SELECT * FROM v")).containsExactly(8.0);
  }

  @Test
  void runningFrameGivesEachRowItsWindow() throws SQLException {
    assertThat(run("SELECT WINDOW_VAR(x, 3) OVER (ORDER BY n ROWS UNBOUNDED PRECEDING) FROM r"))
        .containsExactly(null, null, 2.0, 8.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          WINDOW_AVG(x, INTERVAL '1' HOUR, ts)                                    | 8.0
          WINDOW_AVG(x, INTERVAL '59:59.9' MINUTE TO SECOND, ts)                  | 10.0
          WINDOW_AVG(x, INTERVAL '0 01' DAY TO HOUR, CAST(ts AS TIME))            | 8.0
          WINDOW_AVG(x, INTERVAL '3600' SECOND, ts AT TIME ZONE 'Asia/Tokyo')     | 8.0
          WINDOW_COUNT(x, INTERVAL '1' DAY, DATE '2026-01-01' + n)                | 2
          WINDOW_VAR(CAST(x AS TINYINT), 2, n, 'method=babcock')                  | 8.0
          WINDOW_STDDEV_POP(CAST(x AS DECFLOAT), 2.0)                             | 2.0
          WINDOW_VAR(x) FILTER (WHERE n < 4)                                      | 2.0
          WINDOW_COUNT(x) FILTER (WHERE n > 4)                                    | 0
          WINDOW_STATS(x) FILTER (WHERE n > 4)                                    | null
          WINDOW_STATS(x) FILTER (WHERE n = 2)                                    | null
          CLUSTER_DISTANCE(WINDOW_KMEANS(ARRAY[x, n], 3), ARRAY[13, 8])           | 5.0
          CLUSTER_COST(CAST(WINDOW_KMEANS(x, 1, 2) AS CLOB))                      | 8.0
          CLUSTER_OF(WINDOW_KMEDIAN(x, 1) FORMAT JSON, 3)                         | 1
          CLUSTER_OF(WINDOW_KMEDIAN(x, 1), NULL)                                  | null
          SKETCH_RESULT(WINDOW_VAR_SKETCH(x, 4), 2) LIKE '{"count":2,"mean":8.0%' | true
          """)
  void answers(String expression, String expected) throws SQLException {
    assertThat(run("SELECT " + expression + " FROM r").get(0) + "").isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          WINDOW_VAR('a')                       | WINDOW_VAR: x must be a number, but is text
          WINDOW_VAR(ARRAY[1, 2])               | WINDOW_VAR: x must be a number, but is an array
          WINDOW_VAR(x, 0)                      | WINDOW_VAR: the window must hold at least 1 row
          WINDOW_VAR(x, n)                      | WINDOW_VAR: the window must be a constant
          WINDOW_VAR(x, 'epsilon=1')            | WINDOW_VAR: epsilon must be a number that is
          WINDOW_VAR(x, 2, -n)                  | WINDOW_VAR: time went backwards, from -1 to -2
          WINDOW_VAR(x, 2, x)                   | WINDOW_VAR: time is NULL
          WINDOW_VAR(x, INTERVAL '1' MONTH, ts) | WINDOW_VAR: the window must be a row count or
          WINDOW_VAR(x, INTERVAL -'1' DAY, ts)  | WINDOW_VAR: the window's interval must be longer
          WINDOW_VAR(x, 2, DATE '999999-01-01') | WINDOW_VAR: a time must be within
          WINDOW_KMEDIAN(ARRAY['a'], 1)         | WINDOW_KMEDIAN: point must be a number or
          WINDOW_DISTINCT(ROW(n, 2))            | WINDOW_DISTINCT: item must be a single value
          WINDOW_KMEDIAN(x, n)                  | WINDOW_KMEDIAN: k must be a constant
          SKETCH_RESULT(X'00')                  | SKETCH_RESULT: the bytes are not a SlideSQL sketch
          """)
  void errorsNameTheFunctionAndTheCause(String expression, String message) {
    assertThatThrownBy(() -> run("SELECT " + expression + " FROM r"))
        .isInstanceOf(SQLException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void constantsMayBeParameters() throws SQLException {
    assertThat(run("SELECT WINDOW_VAR(x, ?, ts, ?) FROM r", Duration.ofHours(1), "epsilon=0"))
        .containsExactly(8.0);
  }

  @Test
  void sketchesAreThoseOfTheJavaApiInAnyZone() throws SQLException {
    run("SET TIME ZONE 'America/New_York'");
    VarianceSketch sketch = VarianceSketch.create(Window.time(Duration.ofHours(1)));
    sketch.add(2 * 3_600_000_000L, 6);
    sketch.add(3 * 3_600_000_000L, 10);
    assertThat(run("SELECT WINDOW_VAR_SKETCH(x, INTERVAL '1' HOUR, ts) FROM r").get(0))
        .isEqualTo(sketch.toBytes());
  }

  @Test
  void sketchesMayBeStoredAsBlobs() throws SQLException {
    run(
        "CREATE TABLE s (b BLOB) AS SELECT WINDOW_KMEANS_SKETCH(x, 1) FROM r WHERE n > 1 GROUP BY n");
    assertThat(run("SELECT CLUSTER_COST(SKETCH_RESULT(SKETCH_MERGE(b))) FROM s"))
        .containsExactly(8.0);
    assertThat(run("SELECT SUM(CLUSTER_COST(SKETCH_RESULT(b))) = 0 FROM s")).containsExactly(true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE", ";MODE=MySQL"})
  void centresAreATable(String settings) throws SQLException {
    close();
    open(settings);
    String model = "(SELECT WINDOW_KMEANS(x, 2) FROM r)";
    String query = "SELECT coordinates FROM CLUSTER_CENTERS(%s) ORDER BY weight, number";
    assertThat(run(query.formatted(model))).containsExactly("[10.0]", "[5.0]");
    assertThat(run(query.formatted("?"), run(model).get(0))).containsExactly("[10.0]", "[5.0]");
    assertThat(run(query.formatted("NULL"))).isEmpty();
  }

  /** Returns the first column of the result, if there is one. */
  private List<Object> run(String sql, Object... parameters) throws SQLException {
    List<Object> column = new ArrayList<>();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      if (statement.execute()) {
        for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
          column.add(rows.getObject(1));
        }
      }
    }
    return column;
  }
}
