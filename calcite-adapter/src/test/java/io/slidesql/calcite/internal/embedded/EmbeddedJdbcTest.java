package io.slidesql.calcite.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.SlideSql;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.internal.function.Catalogue;
import java.lang.reflect.Method;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EmbeddedJdbcTest {
  @SuppressWarnings("ArrayRecordComponent") // It is how a point is given.
  public record Reading(LocalDateTime ts, String sensor, long n, double[] spot) {}

  private static final class Unreadable implements Source {
    @Override
    public List<Field> fields() {
      throw new QueryException("the file is gone");
    }

    @Override
    public boolean endless() {
      return false;
    }

    @Override
    public BatchCursor open(BitSet wanted, QueryContext context) {
      throw new QueryException("the file is gone");
    }
  }

  private Connection connection;
  private DatabaseMetaData metadata;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:slidesql:");
    metadata = connection.getMetaData();
    Reading row = new Reading(LocalDateTime.of(2026, 1, 2, 0, 0), "a", 3, new double[] {1, 2});
    SlideSql.registerTable(connection, "Old_Readings", Reading.class, List.of(row));
    SlideSql.registerStream(connection, "live", Reading.class, List.of());
    execute("CREATE VIEW oldXreadings AS SELECT 1 AS uno");
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private static List<String> read(ResultSet rows, String... columns) throws SQLException {
    List<String> all = new ArrayList<>();
    try (rows) {
      while (rows.next()) {
        StringJoiner row = new StringJoiner(",");
        for (String column : columns) {
          row.add(rows.getString(column));
        }
        all.add(row.toString());
      }
    }
    return all;
  }

  @Test
  void listsTablesByTypeWithoutOpeningThem() throws SQLException {
    Session.of(connection).register("gone", new Unreadable());
    assertThat(read(metadata.getTables(null, "public", "%", null), "TABLE_NAME", "TABLE_TYPE"))
        .containsExactly("live,STREAM", "gone,TABLE", "Old_Readings,TABLE", "oldXreadings,VIEW");
    assertThat(read(metadata.getTables(null, null, null, new String[] {"VIEW"}), "TABLE_NAME"))
        .containsExactly("oldXreadings");
    assertThat(read(metadata.getTables("other", null, null, null), "TABLE_NAME")).isEmpty();
    assertThat(read(metadata.getSchemas(), "TABLE_SCHEM")).contains("public");
    assertThat(read(metadata.getCatalogs(), "TABLE_CAT")).isEmpty();
  }

  @Test
  void patternsIgnoreCaseAndTakeEscapes() throws SQLException {
    assertThat(read(metadata.getTables(null, "PUB%", "OLD_R%s", null), "TABLE_NAME"))
        .containsExactly("Old_Readings", "oldXreadings");
    assertThat(read(metadata.getTables(null, null, "old\\_readings", null), "TABLE_NAME"))
        .containsExactly("Old_Readings");
    assertThat(read(metadata.getTables(null, null, "old.*", null), "TABLE_NAME")).isEmpty();
  }

  @Test
  void describesColumns() throws SQLException {
    String[] shown = {"COLUMN_NAME", "DATA_TYPE", "TYPE_NAME", "COLUMN_SIZE", "IS_NULLABLE"};
    assertThat(read(metadata.getColumns(null, null, "old%", null), shown))
        .containsExactly(
            "ts," + Types.TIMESTAMP + ",TIMESTAMP,23,YES",
            "sensor," + Types.VARCHAR + ",VARCHAR," + Integer.MAX_VALUE + ",YES",
            "n," + Types.BIGINT + ",BIGINT,19,YES",
            "spot," + Types.ARRAY + ",DOUBLE ARRAY,null,YES",
            "uno," + Types.INTEGER + ",INTEGER,10,NO");
  }

  @Test
  void anUnreadableSourceDoesNotHideTheOthers() throws SQLException {
    Session.of(connection).register("gone", new Unreadable());
    assertThat(read(metadata.getColumns(null, null, "%", "uno"), "TABLE_NAME")).hasSize(1);
    assertThatThrownBy(() -> metadata.getColumns(null, null, "gone", "%"))
        .isInstanceOf(SQLException.class)
        .hasMessage("the file is gone");
  }

  @Test
  void everyListedTypeCanBeCastTo() throws SQLException {
    List<String> types = read(metadata.getTypeInfo(), "TYPE_NAME", "DATA_TYPE");
    assertThat(types).hasSizeGreaterThan(15);
    for (String type : types) {
      String[] parts = type.split(",", -1);
      try (PreparedStatement cast =
          connection.prepareStatement("SELECT CAST(NULL AS " + parts[0] + ")")) {
        assertThat(cast.getMetaData().getColumnTypeName(1)).isEqualTo(parts[0]);
        assertThat(cast.getMetaData().getColumnType(1)).asString().isEqualTo(parts[1]);
      }
    }
  }

  @Test
  void listsFunctionsAndTheirArguments() throws SQLException {
    assertThat(read(metadata.getFunctions(null, null, "%"), "FUNCTION_NAME"))
        .hasSameSizeAs(Catalogue.functions())
        .isSorted();
    assertThat(
            read(
                metadata.getFunctionColumns(null, null, "window_kmedian", "%"),
                "ORDINAL_POSITION",
                "COLUMN_NAME"))
        .containsExactly("0,result", "1,point", "2,k", "3,last", "4,time", "5,options");
  }

  @Test
  void everyListedEscapeFunctionRuns() throws SQLException {
    String now = "TIMESTAMP '2026-01-02 03:04:05'";
    Map<String, String> arguments =
        Map.of(
            "PI|RAND|CURDATE|CURTIME|NOW", "",
            "ATAN2|MOD|POWER|ROUND|TRUNCATE|IFNULL", "5, 2",
            "ASCII|LCASE|LENGTH|LTRIM|RTRIM|SOUNDEX|UCASE", "'a'",
            "CONCAT|DIFFERENCE|LOCATE", "'a', 'b'",
            "LEFT|REPEAT|RIGHT|SUBSTRING", "'a', 1",
            "INSERT", "'abc', 1, 1, 'x'",
            "REPLACE", "'a', 'b', 'c'",
            "TIMESTAMPADD", "SQL_TSI_DAY, 1, " + now,
            "TIMESTAMPDIFF", "SQL_TSI_DAY, " + now + ", " + now,
            "CONVERT", "1, SQL_VARCHAR");
    String times = metadata.getTimeDateFunctions();
    String all =
        String.join(
            ",",
            metadata.getNumericFunctions(),
            metadata.getStringFunctions(),
            metadata.getSystemFunctions(),
            times);
    StringJoiner select = new StringJoiner(", ", "SELECT 1 AS uno, ", "");
    for (String name : all.split(",", -1)) {
      String given =
          arguments.keySet().stream()
              .filter(name::matches)
              .map(arguments::get)
              .findAny()
              .orElse(List.of(times.split(",", -1)).contains(name) ? now : "1");
      select.add("{fn %s(%s)}".formatted(name, given));
    }
    try (Statement statement = connection.createStatement()) {
      assertThat(read(statement.executeQuery(select.toString()), "uno")).containsExactly("1");
    }
  }

  @Test
  void everyQuestionAboutTheDatabaseHasAnAnswer() throws Exception {
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments =
          Arrays.stream(method.getParameterTypes())
              .map(type -> type == int.class ? (Object) 1 : type == boolean.class ? false : null)
              .toArray();
      Object answer = method.invoke(metadata, arguments);
      if (answer instanceof ResultSet rows) {
        assertThat(rows.getMetaData().getColumnCount()).as(method.getName()).isPositive();
        rows.close();
      }
    }
    assertThat(metadata.getDatabaseProductName()).isEqualTo("SlideSQL");
    assertThat(metadata.getDatabaseProductVersion()).matches("\\d+\\.\\d+\\.\\d+.*");
    assertThat(metadata.storesMixedCaseIdentifiers()).isTrue();
    assertThat(metadata.storesUpperCaseIdentifiers()).isFalse();
    assertThat(metadata.isReadOnly()).isFalse();
  }

  @Test
  void aRollbackFailsOnlyIfThereIsSomethingToUndo() throws SQLException {
    connection.setAutoCommit(false);
    execute("SELECT 1");
    connection.rollback();
    execute("CREATE VIEW v AS SELECT 1 AS uno");
    assertThatThrownBy(connection::rollback)
        .isInstanceOf(SQLFeatureNotSupportedException.class)
        .hasMessageContaining("took effect at once");
  }

  @Test
  void aRefusedBatchSaysThatNothingTookEffect() throws SQLException {
    execute("CREATE TABLE t (x INTEGER)");
    try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)")) {
      for (double x : new double[] {1, 1.5}) {
        insert.setDouble(1, x);
        insert.addBatch();
      }
      assertThatThrownBy(insert::executeBatch)
          .hasMessageContaining("1.5")
          .isInstanceOfSatisfying(
              BatchUpdateException.class, e -> assertThat(e.getUpdateCounts()).isEmpty());
    }
  }

  @Test
  void aBatchKeepsToTheTimeout() throws SQLException {
    execute("CREATE TABLE t (x INTEGER)");
    execute("CREATE STREAM silent (x INTEGER)");
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      statement.addBatch("INSERT INTO t VALUES (1)");
      statement.addBatch("INSERT INTO t SELECT STREAM x FROM silent LIMIT 1");
      assertThatThrownBy(statement::executeBatch)
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageContaining("statement 2 of the batch");
    }
  }

  @Test
  void aMisspeltSettingIsRefused() {
    assertThatThrownBy(() -> DriverManager.getConnection("jdbc:slidesql:date=folder"))
        .isInstanceOf(SQLException.class)
        .hasMessageContaining("has the setting 'date', but takes data=FOLDER");
  }

  @Test
  void aReadOnlyConnectionRefusesCommands() throws SQLException {
    connection.setReadOnly(true);
    assertThatThrownBy(() -> execute("DROP VIEW oldXreadings")).hasMessageContaining("read-only");
    connection.setReadOnly(false);
    execute("DROP VIEW oldXreadings");
  }

  @Test
  void parametersAreConvertedOrRefused() throws SQLException {
    try (PreparedStatement query =
        connection.prepareStatement("SELECT sensor FROM old_readings WHERE ts = ? AND n = ?")) {
      query.setString(2, "3");
      for (Object time :
          List.of(
              "2026-01-02 00:00:00",
              Date.valueOf("2026-01-02"),
              LocalDateTime.of(2026, 1, 2, 0, 0))) {
        query.setObject(1, time);
        assertThat(read(query.executeQuery(), "sensor")).containsExactly("a");
      }
      query.setDouble(2, 3.5);
      assertThatThrownBy(query::executeQuery)
          .isInstanceOf(SQLException.class)
          .hasMessageStartingWith("parameter 2 is of type BIGINT, but 3.5 is not a whole number");
      query.setNull(2, Types.BIGINT, "BIGINT");
      assertThat(read(query.executeQuery(), "sensor")).isEmpty();
    }
  }
}
