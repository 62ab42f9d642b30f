package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class FunctionLookupTest {
  @Test
  void operatorsOfThePostgresqlSetAreFound() throws SQLException {
    try (TestDatabase db = new TestDatabase()) {
      assertThat(db.rows("SELECT k ILIKE 'a%', k NOT ILIKE 'a%' FROM (VALUES 'Ada') AS t (k)"))
          .containsExactly("true,false");
    }
  }
}
