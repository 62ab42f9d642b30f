package io.slidesql.flink.internal.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.ResultKind;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.apache.flink.util.CloseableIterator;

/** Runs SQL on a cluster as Flink's SQL client would, with no Flink type in its methods. */
public final class Session {
  private static final Pattern SET =
      Pattern.compile(
          "(?:\\s|--.*)*SET\\s+'([^']*)'\\s*=\\s*'([^']*)'\\s*", Pattern.CASE_INSENSITIVE);

  private final int port;
  private final TableEnvironment tables;

  /** Takes Flink's own settings, such as {@code execution.runtime-mode}. */
  public Session(Cluster cluster, Map<String, String> settings) {
    this.port = cluster.port();
    Map<String, String> all = new HashMap<>(Job.address(port));
    all.put("parallelism.default", "1");
    all.putAll(settings);
    this.tables =
        TableEnvironment.create(
            EnvironmentSettings.newInstance()
                .withConfiguration(Configuration.fromMap(all))
                .build());
  }

  /**
   * Runs a statement to its end and returns its rows, after all updates, as text: NULL is "NULL",
   * and bytes are hexadecimal.
   */
  public List<List<String>> run(String sql) throws Exception {
    Matcher setting = SET.matcher(sql);
    if (setting.matches()) {
      tables.getConfig().set(setting.group(1), setting.group(2));
      return List.of();
    }
    TableResult result = tables.executeSql(sql);
    List<List<String>> rows = new ArrayList<>();
    if (result.getResultKind() == ResultKind.SUCCESS_WITH_CONTENT) {
      try (CloseableIterator<Row> changes = result.collect()) {
        changes.forEachRemaining(change -> apply(change, rows));
      }
    }
    return rows;
  }

  /** Starts an INSERT, or a statement set. */
  public Job submit(String sql) throws Exception {
    return new Job(port, tables.executeSql(sql).getJobClient().orElseThrow().getJobID());
  }

  private static void apply(Row change, List<List<String>> rows) {
    List<String> row = new ArrayList<>();
    for (int i = 0; i < change.getArity(); i++) {
      Object value = change.getField(i);
      row.add(
          value instanceof byte[] bytes
              ? HexFormat.of().formatHex(bytes)
              : value == null ? "NULL" : value.toString());
    }
    if (change.getKind() == RowKind.INSERT || change.getKind() == RowKind.UPDATE_AFTER) {
      rows.add(row);
    } else {
      rows.remove(row);
    }
  }
}
