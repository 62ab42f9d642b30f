package io.slidesql.it.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A statement of a script and what it must give. After the statement's semicolon, each line that
 * starts with {@code >} is a row, with {@code |} between values, and a line that starts with {@code
 * !} is a part of the error message. Numbers must agree to 12 digits, or after {@code ~} to 1%.
 * Before a statement that an engine's own SQL cannot express, a line such as {@code # not on flink:
 * the reason} exempts that engine.
 */
record SqlCase(
    String title,
    String sql,
    List<List<String>> rows,
    List<String> error,
    Map<String, String> exemptions) {
  private static final String EXEMPTION = "# not on ";

  static List<SqlCase> read(Path script) throws IOException {
    List<SqlCase> cases = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    String comment = "";
    Map<String, String> exemptions = new HashMap<>();
    int number = 0;
    for (String line : Files.readAllLines(script, UTF_8)) {
      number++;
      if (line.startsWith("--")) {
        comment = line.substring(2).strip();
      } else if (line.startsWith(EXEMPTION)) {
        String[] engineAndReason = line.substring(EXEMPTION.length()).split(": ", 2);
        exemptions.put(engineAndReason[0], engineAndReason[1]);
      } else if (line.startsWith("> ")) {
        cases.get(cases.size() - 1).rows.add(List.of(line.substring(2).split(" \\| ", -1)));
      } else if (line.startsWith("! ")) {
        cases.get(cases.size() - 1).error.add(line.substring(2));
      } else if (line.endsWith(";")) {
        sql.append(line, 0, line.length() - 1);
        String title = "%s:%d %s".formatted(script.getFileName(), number, comment);
        cases.add(
            new SqlCase(
                title,
                sql.toString().strip(),
                new ArrayList<>(),
                new ArrayList<>(),
                Map.copyOf(exemptions)));
        exemptions.clear();
        sql.setLength(0);
      } else {
        sql.append(line).append('\n');
      }
    }
    if (!sql.toString().isBlank()) {
      throw new IOException(script + " ends in a statement that has no semicolon");
    }
    return cases;
  }

  /** Returns the rows found, with each number that is close enough spelt as it is expected. */
  List<List<String>> align(List<List<String>> found) {
    List<List<String>> aligned = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      List<String> row = new ArrayList<>(found.get(i));
      for (int j = 0; i < rows.size() && j < Math.min(row.size(), rows.get(i).size()); j++) {
        if (isClose(row.get(j), rows.get(i).get(j))) {
          row.set(j, rows.get(i).get(j));
        }
      }
      aligned.add(row);
    }
    return aligned;
  }

  private static boolean isClose(String found, String expected) {
    try {
      double value = Double.parseDouble(expected.replace("~", ""));
      double tolerance = expected.startsWith("~") ? 0.01 : 1e-12;
      return Math.abs(Double.parseDouble(found) - value) <= tolerance * Math.abs(value);
    } catch (NumberFormatException notNumbers) {
      return false;
    }
  }
}
