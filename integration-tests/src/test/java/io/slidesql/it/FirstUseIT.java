package io.slidesql.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The README's first command must print what the README shows, from a clone and from the archive.
 */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
class FirstUseIT {
  private static final Path THIS_JAVA = Path.of(System.getProperty("java.home"));

  @TempDir Path folder;

  /** This Java, and any Java 25 that is installed beside it. */
  static List<Path> javas() throws IOException {
    try (Stream<Path> installed = Files.list(THIS_JAVA.getParent())) {
      return Stream.concat(Stream.of(THIS_JAVA), installed.filter(FirstUseIT::isJava25))
          .distinct()
          .toList();
    }
  }

  private static boolean isJava25(Path home) {
    return home.getFileName().toString().matches(".*\\b25\\b.*")
        && Files.isExecutable(home.resolve("bin/java"));
  }

  @Test
  void aCloneBuildsAndRunsTheExample() throws Exception {
    assumeTrue(Files.exists(Launched.ROOT.resolve(".git")), "not a git checkout");
    shell(folder, THIS_JAVA, "git clone -q '%s' clone".formatted(Launched.ROOT.toUri()));
    Path clone = folder.resolve("clone");
    assertThat(shell(clone, THIS_JAVA, firstBlock(clone, "sh").lines().findFirst().orElseThrow()))
        .isEqualTo(firstBlock(clone, "text"));
  }

  @ParameterizedTest
  @MethodSource("javas")
  void theArchiveRunsWhereverItIsUnpacked(Path java) throws Exception {
    Path home = unpack(folder.resolve("my tools"));
    String command = firstBlock(home, "sh").lines().findFirst().orElseThrow();
    assertThat(shell(home, java, command.replace("./slidesql", "sh bin/slidesql")))
        .isEqualTo(firstBlock(home, "text"));
    assertThat(Files.readString(folder.resolve("errors"))).isEmpty();
    assertThat(home.resolve("THIRD-PARTY.txt")).content().contains("calcite-core", "jfreechart");
  }

  /** No test runs the Windows script, so at least it must not fall behind the other. */
  @Test
  void theWindowsScriptHasItsLineEndsAndTheSameTuning() throws IOException {
    Path bin = unpack(folder).resolve("bin");
    String windows = Files.readString(bin.resolve("slidesql.cmd"));
    List<String> tuning =
        Pattern.compile("-XX:(Tier4|[+-]Use)[\\w=]+|-D(?!maven)[\\w.]+=\\w+")
            .matcher(Files.readString(bin.resolve("slidesql")))
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(windows).contains(tuning).endsWith("\r\n").doesNotContainPattern("[^\r]\n|\r\r");
  }

  private static Path unpack(Path target) throws IOException {
    Path archive;
    try (Stream<Path> built = Files.list(Launched.ROOT.resolve("distribution/target"))) {
      archive = built.filter(file -> file.toString().endsWith(".zip")).findFirst().orElseThrow();
    }
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
        Path file = target.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        try (InputStream content = zip.getInputStream(entry)) {
          Files.copy(content, file);
        }
      }
    }
    return target.resolve(archive.getFileName().toString().replace(".zip", ""));
  }

  private static String firstBlock(Path home, String language) throws IOException {
    return Manual.blocks(home.resolve("README.md"), language).get(0);
  }

  private String shell(Path directory, Path java, String command) throws Exception {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(directory.toFile());
    builder.environment().put("JAVA_HOME", java.toString());
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    int status =
        builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start().waitFor();
    assertThat(status).as(Files.readString(errors)).isZero();
    return Files.readString(output);
  }
}
