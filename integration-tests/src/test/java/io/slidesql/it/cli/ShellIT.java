package io.slidesql.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.pty4j.PtyProcessBuilder;
import io.slidesql.it.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Types into the shell through a pseudo-terminal. */
@DisabledOnOs(OS.WINDOWS)
class ShellIT {
  // The editor turns on bracketed paste each time it starts to read a line.
  private static final String PROMPT = "\033\\[\\?2004h(?s:.*?)slidesql> ";
  private static final String UP = "\033OA";
  private static final String CTRL_C = "\003";
  private static final String CTRL_D = "\004";

  @TempDir Path folder;

  private Launched shell() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("r.csv"), "temperature\n" + "4\n7\n".repeat(2500));
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("TERM", "xterm");
    environment.put("SLIDESQL_HISTORY", folder.resolve("history").toString());
    List<String> command = Launched.command(List.of(), "-t", "readings=r.csv");
    Launched shell =
        new Launched(
            new PtyProcessBuilder(command.toArray(String[]::new))
                .setEnvironment(environment)
                .setDirectory(folder.toString())
                .setInitialColumns(200)
                .setInitialRows(50)
                .start());
    shell.await(PROMPT);
    return shell;
  }

  private static void converse(Launched shell, String keys, String answer) throws Exception {
    shell.send(keys).await(answer);
    shell.await(PROMPT);
  }

  @Test
  void editingCompletionErrorsAndHistory() throws Exception {
    try (Launched shell = shell()) {
      shell.send("SELECT 'a;\r").await("\\.\\.\\.> ");
      converse(shell, "b!' || 'c';\r", "a;\\\\nb!c");
      converse(shell, "SELECT window_var_p\ttemp\t) FROM rea\t;\r", " 2\\.2\\d*\r\n");
      converse(shell, "SELECT temprature FROM readings;\r", "Error: (?s:.*)temperature(?s:.*) \\^");
      converse(shell, "SELECT nonsense" + CTRL_C, "nonsense");
      converse(shell, ".mo\tjs\t\r", "jsonl");
      converse(shell, "SELECT 6 * 7 AS n;\r", "\\{\"n\":42}");
      converse(shell, "SELECT 'hush'\rAS PassWord;\r", ":\"hush\"");
      assertThat(shell.send(CTRL_D).status()).isZero();
    }
    assertThat(folder.resolve("history")).content().contains("6 * 7").doesNotContain("hush");
    try (Launched again = shell()) {
      converse(again, UP + "\r", "\n42\r\n");
      assertThat(again.send(".quit\r").status()).isZero();
    }
  }

  @Test
  void ctrlCStopsTheQueryAndNotTheShell() throws Exception {
    String endless = " FROM readings a, readings b, readings c, readings d;\r";
    try (Launched shell = shell()) {
      shell.send("SELECT a.temperature * 111" + endless).await("444");
      converse(shell, CTRL_C, "Cancelled");
      shell.send("SELECT 2 * 4321; SELECT COUNT(*)" + endless).await("8642");
      converse(shell, CTRL_C, "Cancelled|does not stop");
      converse(shell, "SELECT 6 * 7;\r", " 42\r\n");
    }
  }
}
