package io.slidesql.calcite.internal.follow;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.Client;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowedFileTest {
  private static final String VIEW =
      "CREATE MATERIALIZED VIEW m AS SELECT COUNT(*) AS n, SUM(x) AS total FROM s";
  private static final String READ = "SELECT * FROM m";

  @TempDir Path root;
  private Path file;
  private Client db;

  @BeforeEach
  void open() {
    file = root.resolve("log.csv");
    db = Client.on(root.resolve("data"));
  }

  @AfterEach
  void close() {
    db.close();
  }

  private static void append(Path to, String text) throws IOException {
    Files.writeString(to, text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private void follow(String columns, String options) {
    db.run(
        "CREATE STREAM s %s WITH (path = '%s', follow = true%s)".formatted(columns, file, options),
        VIEW);
  }

  private String lastError() {
    return (String) db.value("SELECT last_error FROM sys.streams");
  }

  @Test
  void readsOnlyWholeRecords() throws IOException {
    append(file, "\uFEFFk,x\r\na,1\r\nb,2");
    follow("", "");
    assertThat(db.one(READ)).isEqualTo(row(1L, 1.0));
    try (Client.Results rows = db.open("SELECT STREAM k, x FROM s")) {
      assertThat(rows.take(1)).containsExactly(row("a", 1.0));
      append(file, "0\r");
      assertThat(rows.take(1)).containsExactly(row("b", 20.0));
      append(file, "\n\"two\n");
      db.await(READ, row(2L, 21.0));
      append(file, "lines\",300\r\n");
      assertThat(rows.take(1)).containsExactly(row("two\nlines", 300.0));
    }
    db.await(READ, row(3L, 321.0));
    assertThat(lastError()).isNull();
  }

  @Test
  void startsEmptyOrAtTheEnd() throws IOException {
    append(file, "");
    db.refuses("CREATE STREAM s WITH (follow = true, path = '" + file + "')", "declare them");
    follow("(x BIGINT)", "");
    append(file, "{\"x\": 1}\n{\"x\": 2}\n{\"x\":");
    db.await(READ, row(2L, 3L));
    db.run("CREATE STREAM l WITH (follow = true, start = 'latest', path = '" + file + "')");
    try (Client.Results rows = db.open("SELECT STREAM x FROM l")) {
      append(file, " 4}\n");
      assertThat(rows.take(1)).containsExactly(row(4.0));
    }
  }

  @Test
  void refusesAFirstRowThatIsTooLong() throws IOException {
    append(file, "k,x\n" + "a".repeat(Layout.SAMPLE_BYTES) + ",1\n");
    db.refuses("CREATE STREAM s WITH (follow = true, path = '" + file + "')", "first 256 KB");
  }

  @Test
  void followsRotationAndTruncation() throws IOException {
    append(file, "k,x\na,1\n");
    follow("", "");
    Path old = Files.move(file, root.resolve("old"));
    append(file, "");
    append(old, "a,2\n");
    db.await(READ, row(2L, 3.0));
    append(old, "a,4");
    append(file, "x,k\n8,a\n");
    db.await(READ, row(4L, 15.0));
    assertThat(lastError()).contains("line 4 had no line end");
    Files.writeString(file, "k,x\na,16\na,32\n");
    db.await(READ, row(6L, 63.0));
    assertThat(lastError()).contains("truncated or replaced after line 2");
  }

  @Test
  void catchesUpWithWhatHappenedWhileItWasDown() throws IOException {
    append(file, "k,x\na,1\n");
    follow("", "");
    Path crashed = Client.crash(root.resolve("data"), root.resolve("crashed"));
    db.close();
    append(file, "a,2\n");
    Files.setLastModifiedTime(file, FileTime.fromMillis(2000));
    Files.move(file, root.resolve("log.csv.2"));
    append(root.resolve("log.csv.3"), "k,x\nolder,1000\n");
    Files.setLastModifiedTime(root.resolve("log.csv.3"), FileTime.fromMillis(1000));
    append(root.resolve("log.csv.1"), "k,x\na,4\n");
    append(file, "k,x\na,8\n");
    db = Client.on(crashed);
    db.await(READ, row(4L, 15.0));
    db.close();

    append(file, "a,16\n");
    Files.copy(file, root.resolve("log.csv-20260101"));
    Files.writeString(file, "k,x\na,32\n");
    db = Client.on(crashed);
    db.await(READ, row(6L, 63.0));
  }

  private Path write(String name, int x, long changed) throws IOException {
    Path written = Files.writeString(root.resolve(name), "x\n" + x + "\n");
    return Files.setLastModifiedTime(written, FileTime.fromMillis(changed));
  }

  private Client.Results subscribe() {
    db.run("CREATE STREAM s (x INTEGER) WITH (path = '%s', follow = true)".formatted(file));
    return db.open("SELECT STREAM x FROM s");
  }

  @Test
  void aSubscriberWhoseFileIsDeletedReadsTheRotationsAfterIt() throws IOException {
    write("log.csv.9", 0, 1000);
    write("log.csv", 1, 2000);
    try (Client.Results rows = subscribe()) {
      assertThat(rows.take(1)).containsExactly(row(1));
      Files.delete(file);
      write("log.csv.2", 2, 3000);
      write("log.csv.1", 3, 4000);
      write("log.csv", 4, 5000);
      assertThat(rows.take(1)).containsExactly(row(2));
      assertThat(rows.take(2)).containsExactly(row(3), row(4));
      assertThat(rows.warnings()).anyMatch(warning -> warning.contains("are gone too"));
    }
  }

  @Test
  void reportsARotationWhoseOrderIsNotKnown() throws IOException {
    write("log.csv", 1, 2000);
    try (Client.Results rows = subscribe()) {
      assertThat(rows.take(1)).containsExactly(row(1));
      Files.move(file, root.resolve("log.csv.2"));
      write("log.csv.1", 2, 2000);
      write("log.csv", 3, 3000);
      assertThat(rows.take(1)).containsExactly(row(3));
      assertThat(rows.warnings()).singleElement().asString().contains("log.csv.1", "same time");
    }
  }

  @Test
  void reportsAFileThatWasReplacedBeforeItsFirstRow() throws IOException {
    write("log.csv", 1, 1000);
    try (Client.Results rows = subscribe()) {
      Files.move(write("new", 2, 2000), file, StandardCopyOption.REPLACE_EXISTING);
      assertThat(rows.take(1)).containsExactly(row(2));
      assertThat(rows.warnings()).singleElement().asString().contains("are lost");
    }
  }

  @Test
  void stopsAtABadRecordUntilItIsMended() throws IOException {
    String good = "k,x\n" + "a,1\n".repeat(5000);
    append(file, good + "a,oops\na,2\n");
    follow("(k VARCHAR, x BIGINT)", "");
    assertThat(db.one(READ)).isEqualTo(row(5000L, 5000L));
    assertThat(db.warnings).singleElement().asString().contains("m is not current", "line 5002");
    assertThat(lastError()).contains("line 5002", "oops", "errors=skip");
    try (Client.Results rows = db.open("SELECT STREAM x FROM s")) {
      assertThat(rows.take(5000)).hasSize(5000);
      assertThatThrownBy(() -> rows.take(1)).hasMessageContaining("line 5002");
    }
    Files.move(
        Files.writeString(root.resolve("mended"), good + "a,7\na,2\n"),
        file,
        StandardCopyOption.REPLACE_EXISTING);
    db.await(READ, row(5002L, 5009L));
  }

  @Test
  void givesTheRowsBeforeJsonThatIsNotText() throws IOException {
    append(file, "");
    follow("(x BIGINT)", "");
    append(file, "{\"x\": 1}\n");
    db.await(READ, row(1L, 1L));
    Files.writeString(
        file,
        "{\"x\": 2}\n{\"x\": 4, \"town\": \"Москва\"}\n",
        Charset.forName("windows-1251"),
        StandardOpenOption.APPEND);
    db.await("SELECT last_error LIKE '%line 3%not UTF-8%' FROM sys.streams", row(true));
    assertThat(db.one(READ)).isEqualTo(row(2L, 3L));
  }

  @Test
  void saysWhenAnInferredColumnRoundsALongNumber() throws IOException {
    append(file, "x\n1\n");
    follow("", "");
    append(file, "9007199254740993\n");
    db.await("SELECT n FROM m", row(2L));
    assertThat(lastError()).contains("'9007199254740993'", "more digits than a DOUBLE keeps");
  }

  @Test
  void reportsAnUndeclaredKeyOnlyIfItMayBeMisspelt() throws IOException {
    append(file, "{\"x\": 1, \"note\": 0}\n");
    follow("(x BIGINT)", "");
    assertThat(lastError()).isNull();
    append(file, "{\"xx\": 2}\n");
    db.await(READ, row(2L, 1L));
    assertThat(lastError()).contains("'xx' of line 2");
  }

  @Test
  void countsSkippedRecordsAcrossARestart() throws IOException {
    append(file, "k,x\na,1\na,oops\nshort\na,2\n");
    follow("(k VARCHAR, x BIGINT)", ", errors = 'skip'");
    db.close();
    db = Client.on(root.resolve("data"));
    append(file, "a,bad\na,4\n");
    db.await("SELECT row_count, bad_rows FROM sys.streams", row(3L, 3L));
    assertThat(db.one(READ)).isEqualTo(row(3L, 7L));
    assertThat(lastError()).contains("line 6", "bad");
  }
}
