package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.StreamableTable;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models and other adapters' tables, under stock Calcite and under the SlideSQL driver. */
public class CalciteSchemasTest {
  private static final String MODEL =
      """
      {"version": "1.0", "defaultSchema": "DB", "schemas": [
        {"name": "SLIDESQL", "type": "custom", "factory": "io.slidesql.calcite.FunctionsSchemaFactory"},
        {"name": "DB", "type": "jdbc", "jdbcUrl": "jdbc:h2:mem:model", "jdbcSchema": "PUBLIC"},
        {"name": "V", "tables": [{"name": "SPREAD", "type": "view",
          "sql": "SELECT WINDOW_VAR(X, 2) AS V FROM DB.R"}]}]}""";

  /** A schema of Java objects. */
  public static class Shop {
    public final Sale[] sales = {new Sale(1, 2.5), new Sale(2, 4.5)};
  }

  /** A row as a Java object. */
  public static class Sale {
    public final int id;
    public final double price;

    Sale(int id, double price) {
      this.id = id;
      this.price = price;
    }
  }

  private static final class Counting extends AbstractTable
      implements StreamableTable, ScannableTable {
    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return types.builder().add("n", SqlTypeName.INTEGER).build();
    }

    @Override
    public Table stream() {
      return this;
    }

    @Override
    public Enumerable<Object[]> scan(DataContext root) {
      return Linq4j.asEnumerable(
          () -> Stream.iterate(1, n -> n + 1).map(n -> new Object[] {n}).iterator());
    }
  }

  private final TestDatabase h2 = new TestDatabase("jdbc:h2:mem:model");
  private Path model;

  @BeforeEach
  void load(@TempDir Path folder) throws IOException, SQLException {
    h2.execute("CREATE TABLE r (ts TIMESTAMP PRIMARY KEY, x INT)");
    h2.execute(
        "INSERT INTO r VALUES ('2026-01-01 00:00:00', 100), ('2026-01-01 00:01:00', NULL),"
            + " ('2026-01-01 00:02:00', 1), ('2026-01-01 00:03:00', 3)");
    model = Files.writeString(folder.resolve("model.json"), MODEL);
  }

  @AfterEach
  void close() throws SQLException {
    h2.execute("SHUTDOWN");
    h2.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jdbc:calcite:", "jdbc:slidesql:"})
  void theArgumentFormWorksThroughAModel(String driver) throws SQLException {
    try (TestDatabase db = new TestDatabase(driver + "model=" + model)) {
      assertThat(
              db.rows(
                  "SELECT WINDOW_VAR(x, 3) OVER (ORDER BY ts ROWS UNBOUNDED PRECEDING) FROM r ORDER BY ts"))
          .containsExactly("null", "null", "4900.5", "2.0");
      assertThat(
              db.rows(
                  """
                  SELECT WINDOW_AVG(x, 2, ts, 'method=exact'),
                    WINDOW_COUNT(x) FILTER (WHERE x < 50),
                    CLUSTER_DISTANCE(WINDOW_KMEANS(ARRAY[x, 0], 1, 2), ARRAY[2, 5]) FROM r"""))
          .containsExactly("2.0,2,5.0");
      assertThat(db.rows("SELECT * FROM v.spread")).containsExactly("2.0");
      assertThat(
              db.rows(
                  "SELECT c.\"weight\" FROM (SELECT WINDOW_KMEDIAN(x, 1) AS m FROM r),"
                      + " LATERAL TABLE(CLUSTER_CENTERS(m)) AS c"))
          .containsExactly("3");
      assertThat(db.error("SELECT WINDOW_KMEDIAN(x, 0) FROM r")).contains("WINDOW_KMEDIAN: k must");
      assertThatThrownBy(() -> db.rows("SELECT CLUSTER_COST(x) FROM r"))
          .hasMessageContaining("CLUSTER_COST: model must be");
      assertThat(db.error("SELECT WINDOW_VAR(ts) FROM r"))
          .contains("WINDOW_VAR: x must be a number");
      assertThat(db.error("SELECT WINDOW_VAR(x, COALESCE(x, 1)) FROM r"))
          .contains("WINDOW_VAR: the window must be a constant");
    }
  }

  @Test
  void anIntervalIsRightOrRefused() throws SQLException {
    String query = "SELECT WINDOW_AVG(x, INTERVAL '1' MINUTE, ts) FROM ";
    try (TestDatabase stock = new TestDatabase("jdbc:calcite:model=" + model);
        TestDatabase own = new TestDatabase("jdbc:slidesql:model=" + model)) {
      assertThat(own.rows(query + "r")).containsExactly("2.0");
      assertThat(stock.error(query + "r")).contains("Calcite gave the interval as 1 ms");
      String seconds = "SELECT WINDOW_COUNT(x, INTERVAL '1000' SECOND(4), ts) ";
      assertThatThrownBy(() -> stock.rows(seconds + "FROM r"))
          .hasMessageContaining("may misread an interval of seconds");
      assertThat(stock.rows(seconds + "OVER (ORDER BY ts ROWS UNBOUNDED PRECEDING) FROM r"))
          .containsExactly("1", "1", "2", "3");
      assertThat(
              own.rows(
                  "SELECT WINDOW_COUNT(x, INTERVAL '60.5' SECOND, ts) FROM r GROUP BY ROLLUP(x IS NULL)"))
          .containsExactlyInAnyOrder("2", "0", "2");
      assertThat(
              stock.rows(
                  query
                      + "(VALUES (9, TIMESTAMP '2026-01-01 00:00:00'), (1, TIMESTAMP '2026-01-01"
                      + " 00:01:00'), (3, TIMESTAMP '2026-01-01 00:02:00')) AS t (x, ts)"))
          .containsExactly("2.0");
    }
  }

  @Test
  void filtersStillReachAJdbcSource() throws SQLException {
    try (TestDatabase db = new TestDatabase("jdbc:slidesql:model=" + model)) {
      assertThat(db.rows("EXPLAIN SELECT WINDOW_VAR(x) FROM r WHERE x < 50").get(0))
          .contains("StreamAggregate", "JdbcFilter");
      assertThat(db.rows("SELECT x FROM r WHERE CAST(x AS VARCHAR(9)) IN ('3', '数')"))
          .containsExactly("3");
    }
  }

  @Test
  void tablesWrittenForCalciteCanBeAdded() throws SQLException {
    try (TestDatabase db = new TestDatabase()) {
      SchemaPlus root = db.connection.unwrap(CalciteConnection.class).getRootSchema();
      root.add("counting", new Counting());
      root.add("shop", new ReflectiveSchema(new Shop()));
      assertThat(db.rows("SELECT WINDOW_VAR(price), MAX(id) FROM shop.sales"))
          .containsExactly("2.0,2");
      assertThat(
              db.rows(
                  """
                  SELECT STREAM SUM(n) OVER (ROWS 1 PRECEDING), price * 2
                  FROM counting LEFT JOIN shop.sales ON n = id LIMIT 3"""))
          .containsExactly("1,5.0", "3,9.0", "5,null");
    }
  }
}
