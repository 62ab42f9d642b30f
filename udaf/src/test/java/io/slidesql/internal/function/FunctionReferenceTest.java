package io.slidesql.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps the lower part of docs/functions.md equal to the catalogue. */
class FunctionReferenceTest {
  private static final Path PAGE = Path.of("../docs/functions.md");
  private static final String MARK =
      "<!-- The rest is written by: mvn -pl udaf test -Dtest=FunctionReferenceTest -DupdateDocs -->\n";

  @Test
  void thePageIsCurrent() throws IOException {
    String page = Files.readString(PAGE);
    String expected = page.substring(0, page.indexOf(MARK)) + MARK + reference();
    if (Boolean.getBoolean("updateDocs")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(PAGE).as("run with -DupdateDocs").hasContent(expected);
  }

  private static String reference() {
    StringBuilder text = new StringBuilder("\n## Every function\n\n");
    text.append("| Call | Result | Meaning |\n| --- | --- | --- |\n");
    Map<Option, List<String>> users = new LinkedHashMap<>();
    for (FunctionDefinition function : Catalogue.functions()) {
      text.append(
          "| `%s` | %s | %s |\n".formatted(function.usage(), result(function), function.help()));
      if (function instanceof AggregateDefinition aggregate) {
        for (Option option : aggregate.options()) {
          users.computeIfAbsent(option, unused -> new ArrayList<>()).add(function.name());
        }
      }
    }
    text.append("\n## Options\n\n| Option | Of | Values | Meaning |\n| --- | --- | --- | --- |\n");
    users.forEach(
        (option, names) ->
            text.append(
                "| `%s` | %s | %s | %s |\n"
                    .formatted(
                        option.key(), String.join(", ", names), option.values(), option.help())));
    return text.toString();
  }

  private static String result(FunctionDefinition function) {
    if (function instanceof TableDefinition table) {
      return table.columns().stream()
          .map(TableDefinition.Column::name)
          .collect(Collectors.joining(", ", "rows of ", ""));
    }
    return function instanceof AggregateDefinition aggregate
        ? aggregate.result().name()
        : ((ScalarDefinition) function).result().name();
  }
}
