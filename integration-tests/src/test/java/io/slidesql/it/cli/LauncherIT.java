package io.slidesql.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.it.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a skeleton of a checkout, where "building" copies the packaged jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  @TempDir Path folder;

  private Path checkout() throws IOException {
    Path root = folder.resolve("a checkout");
    for (String module : List.of("udaf", "calcite-adapter", "sql")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    Files.createFile(root.resolve("pom.xml"));
    Files.createDirectories(root.resolve("sql/src/main/launcher"));
    for (String file :
        List.of(
            "slidesql", "sql/src/main/launcher/sample.csv", "sql/src/main/launcher/warm-up.sql")) {
      Files.copy(
          Launched.ROOT.resolve(file), root.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createDirectories(folder.resolve("bin"));
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a checkout/slidesql"));
    return root;
  }

  private void setMaven(String script) throws IOException {
    Path maven = Files.writeString(folder.resolve("bin/mvn"), "#!/bin/sh\n" + script + "\n");
    assertThat(maven.toFile().setExecutable(true)).isTrue();
  }

  private Launched launch(String javaOptions, String... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(folder.resolve("bin/link").toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().merge("PATH", folder.resolve("bin") + ":", (old, bin) -> bin + old);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("LC_ALL", "C");
    return new Launched(builder.directory(folder.toFile()).start());
  }

  @Test
  void itBuildsOnlyWhenItMustAndLeavesTheStreamsToTheQuery() throws Exception {
    Path root = checkout();
    setMaven("cat; echo chatter; cp '" + Launched.JAR + "' sql/target/slidesql.jar");
    try (Launched first = launch("", "-t", "r=-", "--format=csv", "-c", "SELECT SUM(x) s FROM r")) {
      assertThat(first.send("x\n1\n2\n").finish()).isZero();
      assertThat(first.out()).isEqualTo("s\n3\n");
      assertThat(first.err()).contains("chatter");
    }
    assertThat(root.resolve("sql/target/launcher/archive.log")).content().doesNotContain("Error: ");

    setMaven("exit 1");
    Files.writeString(folder.resolve("here.csv"), "x\n5\n");
    String logging = "-Xmx99m -Xlog:class+load:file=classes.log";
    try (Launched second = launch(logging, "-t", "r=here.csv", "--format=csv", "-c", "TABLE r")) {
      assertThat(second.finish()).isZero();
      assertThat(second.out()).isEqualTo("x\n5\n");
      assertThat(second.err()).isEmpty();
    }
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .filteredOn(line -> line.contains(" java.sql.DriverManager "))
        .singleElement()
        .asString()
        .endsWith("shared objects file");

    Path source = Files.createFile(root.resolve("udaf/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    try (Launched third = launch("", "--version")) {
      assertThat(third.finish()).isEqualTo(1);
      assertThat(third.err()).contains("the build failed");
    }
  }
}
