package io.slidesql.sketch;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the examples of docs/java-api.md, and checks the values in their comments. */
class JavaApiPageTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern STATED_VALUE = Pattern.compile("(?m)^\\w+ (\\w+) = .*; // (.+)$");
  private static final String CHECK =
      "$0\norg.assertj.core.api.Assertions.assertThat($1).as(\"$1\").isEqualTo($2);";

  @Test
  void examplesGiveTheStatedValues(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../docs/java-api.md"));
    List<String> blocks = BLOCK.matcher(page).results().map(block -> block.group(1)).toList();
    StringBuilder source = new StringBuilder(blocks.get(0));
    source.append("public class Page implements Runnable { public void run() {\n");
    for (String example : blocks.subList(1, blocks.size())) {
      assertThat(example).containsPattern(STATED_VALUE);
      source.append("{\n").append(STATED_VALUE.matcher(example).replaceAll(CHECK)).append("}\n");
    }
    Path file = Files.writeString(folder.resolve("Page.java"), source.append("}}"));

    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "" + file))
        .isZero();
    URL[] compiled = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(compiled, getClass().getClassLoader())) {
      ((Runnable) loader.loadClass("Page").getConstructor().newInstance()).run();
    }
  }
}
