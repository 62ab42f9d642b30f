package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Properties;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** JDBC calls and queries of the kinds that DBeaver, Metabase and Tableau make. */
@Timeout(120)
class BiToolsTest {
  private static TestServer server;

  @BeforeAll
  static void start() throws SQLException {
    server = new TestServer();
    try (Connection connection = server.connect(Client.THIN)) {
      execute(
          connection,
          "CREATE STREAM readings (ts TIMESTAMP, sensor VARCHAR, x DOUBLE)",
          "CREATE MATERIALIZED VIEW spread AS SELECT sensor, MAX(ts) AS seen,"
              + " WINDOW_VAR(x, 100) AS v FROM readings GROUP BY sensor",
          "CREATE TABLE sensors (sensor VARCHAR, room VARCHAR)",
          "INSERT INTO sensors VALUES ('a', 'hall'), ('b', 'lab')",
          "INSERT INTO readings VALUES ('2026-01-02 03:00:00', 'a', 1), ('2026-01-02 03:01:00', 'a', 3),"
              + " ('2026-01-02 03:02:00', 'b', 1), ('2026-01-02 03:03:00', 'b', 5)");
    }
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource
  void browsingAsDbeaverDoes(Client client) throws SQLException {
    try (Connection connection = server.connect(client)) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(connection.getAutoCommit()).isTrue();
      assertThat(connection.getSchema()).isEqualTo("public");
      assertThat(connection.getCatalog()).isNull();
      assertThat(about.getIdentifierQuoteString()).isEqualTo("\"");
      assertThat(about.getSQLKeywords()).contains("STREAM");
      assertThat(about.getNumericFunctions()).contains("SQRT");
      assertThat(about.unwrap(Properties.class))
          .containsEntry("GET_DATABASE_PRODUCT_NAME", "SlideSQL");
      assertThat(rows(about.getCatalogs())).isEmpty();
      assertThat(rows(about.getSchemas(), "TABLE_SCHEM")).contains("public");
      assertThat(rows(about.getTableTypes())).contains("MATERIALIZED VIEW", "STREAM");
      assertThat(rows(about.getTypeInfo(), "TYPE_NAME", "DATA_TYPE")).contains("DOUBLE,8");
      assertThat(rows(about.getTables(null, "public", "%", null), "TABLE_NAME", "TABLE_TYPE"))
          .containsExactly("spread,MATERIALIZED VIEW", "readings,STREAM", "sensors,TABLE");
      assertThat(rows(about.getColumns(null, "public", "spread", "%"), "COLUMN_NAME", "TYPE_NAME"))
          .containsExactly("sensor,VARCHAR", "seen,TIMESTAMP", "v,DOUBLE");
      assertThat(rows(about.getPrimaryKeys(null, "public", "spread"))).isEmpty();
      assertThat(rows(about.getImportedKeys(null, "public", "spread"))).isEmpty();
      assertThat(rows(about.getIndexInfo(null, "public", "spread", false, true))).isEmpty();
      assertThat(rows(about.getProcedures(null, "public", "%"))).isEmpty();

      Statement statement = connection.createStatement();
      statement.setMaxRows(200);
      assertThat(statement.execute("SELECT x.* FROM \"public\".spread x ORDER BY x.v DESC"))
          .isTrue();
      ResultSetMetaData columns = statement.getResultSet().getMetaData();
      assertThat(columns.getSchemaName(3) + "." + columns.getTableName(3))
          .isEqualTo("public.spread");
      assertThat(rows(statement.getResultSet(), "sensor")).containsExactly("b", "a");
      assertThat(statement.getMoreResults()).isFalse();
      assertThat(statement.getUpdateCount()).isEqualTo(-1);
      assertThat(rows(connection, "SELECT COUNT(*) FROM public.spread")).containsExactly("2");
    }
  }

  @ParameterizedTest
  @EnumSource
  void syncingAndAskingAsMetabaseDoes(Client client) throws SQLException {
    try (Connection connection = server.connect(client)) {
      assertThat(rows(connection, "SELECT 1")).containsExactly("1");
      connection.setReadOnly(true);
      connection.setAutoCommit(false);
      connection.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
      String[] types = {"TABLE", "PARTITIONED TABLE", "VIEW", "FOREIGN TABLE", "MATERIALIZED VIEW"};
      assertThat(rows(connection.getMetaData().getTables(null, "public", "%", types), "TABLE_NAME"))
          .containsExactly("spread", "sensors");
      assertThat(
              rows(
                  connection,
                  "SELECT TRUE AS \"_\" FROM \"public\".\"spread\" WHERE 1 <> 1 LIMIT 0"))
          .isEmpty();
      assertThat(
              rows(
                  connection,
                  """
                  -- Metabase
                  SELECT "source"."substring1" AS "substring1" FROM (
                    SELECT SUBSTRING("public"."spread"."sensor", 1, 1234) AS "substring1"
                    FROM "public"."spread") AS "source" LIMIT 10000"""))
          .containsExactlyInAnyOrder("a", "b");
      PreparedStatement question =
          connection.prepareStatement(
              """
              SELECT "Sensors"."room" AS "room", AVG("public"."spread"."v") AS "avg"
              FROM "public"."spread" LEFT JOIN "public"."sensors" AS "Sensors"
                ON "public"."spread"."sensor" = "Sensors"."sensor"
              WHERE "public"."spread"."sensor" = ? GROUP BY "Sensors"."room"
              ORDER BY "Sensors"."room" ASC""",
              ResultSet.TYPE_FORWARD_ONLY,
              ResultSet.CONCUR_READ_ONLY,
              ResultSet.CLOSE_CURSORS_AT_COMMIT);
      question.setFetchDirection(ResultSet.FETCH_FORWARD);
      question.setMaxRows(2000);
      question.setObject(1, "b");
      assertThat(rows(question.executeQuery())).containsExactly("lab,8.0");
      connection.rollback();
      connection.setAutoCommit(true);
    }
  }

  @ParameterizedTest
  @EnumSource
  void probingAndChartingAsTableauDoes(Client client) throws SQLException {
    try (Connection connection = server.connect(client);
        Statement statement = connection.createStatement()) {
      ResultSet tables =
          connection.getMetaData().getTables(null, "public", null, new String[] {"TABLE", "VIEW"});
      assertThat(rows(tables, "TABLE_NAME", "TABLE_TYPE"))
          .containsExactly("sensors,TABLE", "spread,VIEW");
      for (String table : new String[] {"\"public\".\"spread\"", "(SELECT * FROM spread)"}) {
        ResultSet none =
            statement.executeQuery("SELECT * FROM " + table + " \"Custom SQL Query\" WHERE (0=1)");
        assertThat(none.getMetaData().getColumnType(2)).isEqualTo(Types.TIMESTAMP);
        assertThat(none.next()).isFalse();
      }
      assertThat(rows(connection, "SELECT * FROM readings WHERE 1=0")).isEmpty();
      assertThat(rows(connection, "SELECT \"COL\" FROM (SELECT 1 AS \"COL\") AS \"SUBQUERY\""))
          .containsExactly("1");
      assertThat(
              rows(
                  connection,
                  """
                  SELECT {fn YEAR("spread"."seen")} AS "yr:seen:ok", SUM("spread"."v") AS "sum:v:ok"
                  FROM "public"."spread" "spread" WHERE "spread"."seen" >= {ts '2026-01-02 03:02:00'}
                  GROUP BY 1 HAVING (COUNT(1) > 0)"""))
          .containsExactly("2026,8.0");
    }
  }

  @Test
  void theThinDriverAddsWhatTheStockOneLacks() throws SQLException {
    try (Connection connection = server.connect(Client.THIN);
        PreparedStatement query =
            connection.prepareStatement("SELECT seen FROM spread WHERE seen > ?")) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(about.getDatabaseProductName()).isEqualTo("SlideSQL");
      assertThat(about.storesMixedCaseIdentifiers()).isTrue();
      assertThat(rows(about.getFunctions(null, null, "%"), "FUNCTION_NAME")).contains("WINDOW_VAR");
      assertThat(rows(about.getFunctionColumns(null, null, "CLUSTER_OF", "%"), "COLUMN_NAME"))
          .containsExactly("result", "model", "point");
      query.setObject(1, OffsetDateTime.parse("2026-01-02T04:02+01:00"));
      ResultSet rows = query.executeQuery();
      assertThat(rows.next()).isTrue();
      assertThat(rows.getObject(1, LocalDateTime.class)).isEqualTo("2026-01-02T03:03");
    }
  }
}
