package io.slidesql.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.server.internal.user.User;
import io.slidesql.server.internal.user.Users;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which {@code serve} refuses to start, and {@code passwd}. */
@Timeout(120)
class ServeCommandTest {
  @TempDir Path folder;

  // 192.0.2.1 is kept for documentation, so no machine could listen on it even if it tried.
  @ParameterizedTest
  @CsvSource({
    "--bind, 192.0.2.1, 2, --bind needs --users",
    "--port, 70000, 2, --port must be at most 65535",
    "--max-connections, 0, 2, --max-connections must be at least 1",
    "-t, r=-, 2, Standard input cannot be served",
    "--users, no-such-file, 1, there is no such file",
    "--keystore, no-such-file, 1, cannot read the key store",
    "--allow-folder, no-such-folder, 1, there is no folder"
  })
  void wrongSettingsAreRefused(String option, String value, int status, String message) {
    Run run = Run.of("serve", option, value);
    assertThat(run.err()).containsIgnoringCase(message);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run = Run.of("serve", "--port", Integer.toString(taken.getLocalPort()));
      assertThat(run.err()).containsIgnoringCase("cannot listen on port " + taken.getLocalPort());
      assertThat(run.status()).isEqualTo(1);
    }
  }

  @Test
  void anErrorInAScriptNamesItsPlace() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("s.sql"),
            "CREATE VIEW a AS VALUES 1;\nCREATE VIEW b AS SELECT x FROM a;");
    Run run = Run.of("serve", "--port", "0", "-f", script.toString());
    assertThat(run.err()).contains("s.sql", "line 2", "'x' not found");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aScriptThatFailedPutsItsRowsInOnceMended() throws IOException {
    String create = "CREATE TABLE IF NOT EXISTS t (x INTEGER); INSERT INTO t VALUES (1);";
    assertThat(runScript(create + "INSERT INTO t VALUES ('two')")).contains("two");
    assertThat(runScript(create + "INSERT INTO t VALUES (2)")).doesNotContain("Skipped");
    assertThat(runScript(create + "INSERT INTO t VALUES (2)")).contains("Skipped", "s.sql, line 1");
    assertThat(storedRows("t")).isEqualTo("x\n1\n2\n");
  }

  @Test
  void aFailedScriptKeepsRowsThatItMovedOutOfADroppedTable() throws IOException {
    runScript("CREATE TABLE a (x INTEGER); INSERT INTO a VALUES (1)");
    assertThat(
            runScript(
                "CREATE TABLE b (x INTEGER); INSERT INTO b TABLE a; DROP TABLE a; SELECT x FROM b"))
        .contains("only CREATE, DROP and INSERT");
    assertThat(storedRows("b")).isEqualTo("x\n1\n");
  }

  /** Returns the errors. The port is taken, so the command ends after the script. */
  private String runScript(String text) throws IOException {
    Path script = Files.writeString(folder.resolve("s.sql"), text);
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = "--port=" + taken.getLocalPort();
      return Run.of("serve", port, "--data=" + folder.resolve("data"), "-f=" + script).err();
    }
  }

  private String storedRows(String table) {
    String url = "jdbc:slidesql:data=" + folder.resolve("data");
    return Run.of("--connect", url, "--format=csv", "-c", "TABLE " + table).out();
  }

  @Test
  void passwdNamesAMissingFolder() {
    assertThat(Run.withInput("x\n", "passwd", "none/users", "ann").err())
        .isEqualTo("Error: Cannot write none/users: there is no such folder.\n");
  }

  @Test
  void passwdReplacesAUser() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("users"), "ann:write:pbkdf2-sha256:1:AA==:" + "A".repeat(43) + "=\n");
    assertThat(Run.withInput("\n", "passwd", file.toString(), "ann").err()).contains("empty");
    assertThat(Run.withInput("x\n", "passwd", file.toString(), "a:b").status()).isEqualTo(2);
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    assertThat(Run.withInput("new one\n", "passwd", "--read-only", link.toString(), "ann").status())
        .isZero();
    assertThat(Users.read(file).logIn("ann", "new one")).contains(new User("ann", false));
  }
}
