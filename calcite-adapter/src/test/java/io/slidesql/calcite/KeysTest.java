package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeysTest {
  /** Each expression has two values, of which one is spelled in two ways. */
  @ParameterizedTest
  @ValueSource(strings = {"x", "CAST(x AS REAL)", "ARRAY[x, 1]", "ROW(x, 1)"})
  void valuesThatAreNotDistinctShareAKey(String key) throws SQLException {
    String rows =
        "(SELECT CAST(s AS DOUBLE) AS x, s FROM (VALUES '0.0', '-0.0', '2.0', '2.00') AS t (s))";
    try (TestDatabase database = new TestDatabase()) {
      assertThat(database.rows("SELECT COUNT(DISTINCT %s) FROM %s".formatted(key, rows)))
          .containsExactly("2");
      assertThat(
              database.rows(
                  "SELECT COUNT(*) FROM (SELECT %s AS k FROM %s) GROUP BY k".formatted(key, rows)))
          .containsExactly("2", "2");
      assertThat(
              database.rows(
                  "SELECT ROW_NUMBER() OVER (PARTITION BY k ORDER BY s) FROM (SELECT %s AS k, s FROM %s)"
                      .formatted(key, rows)))
          .containsExactlyInAnyOrder("1", "1", "2", "2");
    }
  }
}
