package io.slidesql.calcite.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.Client;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ProcessTest {
  @TempDir Path folder;

  private void assertHolds(long least, long most) {
    try (Client db = Client.on(folder);
        Client calm = Client.inMemory()) {
      long batches = Loader.batches(db);
      assertThat(batches).isBetween(least, most);
      calm.run(Loader.SETUP);
      Loader.insert(calm, 0, batches);
      assertThat(db.rows("SELECT * FROM m")).isEqualTo(calm.rows("SELECT * FROM m"));
    }
  }

  @Test
  void aKilledProcessLosesNoAcknowledgedRowAndKeptOthersOut() throws Exception {
    Process loader = Loader.start(folder, 1);
    long acknowledged = 0;
    try (BufferedReader lines = loader.inputReader()) {
      while (acknowledged < 400) {
        acknowledged = Long.parseLong(lines.readLine());
      }
      assertThatThrownBy(() -> Client.on(folder)).hasMessageContaining("in use by another process");
      loader.toHandle().destroyForcibly();
      loader.waitFor();
      acknowledged += lines.lines().count();
    } finally {
      loader.destroyForcibly();
    }
    assertHolds(acknowledged, acknowledged + 1);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anInsertThatTheDiskRefusesFailsAndChangesNothing() throws Exception {
    Process loader =
        Loader.start(folder, 1_000_000, "sh", "-c", "ulimit -f 200 && exec \"$@\"", "sh");
    List<String> lines;
    try (BufferedReader output = loader.inputReader()) {
      lines = output.lines().limit(1000).toList();
    } finally {
      loader.destroyForcibly().waitFor();
    }
    long acknowledged = lines.size() - 1L;
    assertThat(acknowledged).isPositive();
    assertThat(lines)
        .last()
        .asString()
        .startsWith(acknowledged + " batches, then cannot write to the data folder");
    assertHolds(acknowledged, acknowledged);
  }
}
