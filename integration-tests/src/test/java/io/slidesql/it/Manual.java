package io.slidesql.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under docs, and the examples in them. */
public final class Manual {
  public static final Path DOCS = Launched.ROOT.resolve("docs");

  /** The pages whose SQL is Flink's. */
  public static final List<Path> FLINK_PAGES =
      List.of(DOCS.resolve("flink.md"), DOCS.resolve("sites.md"));

  private Manual() {}

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(DOCS)) {
      return Stream.concat(Stream.of(Launched.ROOT.resolve("README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  public static List<String> statements(Path page) throws IOException {
    return blocks(page, "sql").stream()
        .flatMap(Pattern.compile(";[ \t]*(--.*)?\n")::splitAsStream)
        .map(String::strip)
        .filter(statement -> !statement.isEmpty())
        .toList();
  }
}
