package io.slidesql.calcite.internal.catalog;

import com.google.common.collect.Maps;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.parse.Statement.Kind;
import io.slidesql.calcite.internal.source.QueryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The WITH clause of a stream or a table, checked against the kind of source that it names. */
record SourceOptions(Origin origin, Map<String, String> given, FileOptions reading) {
  private static final List<String> TIME = List.of("time", "lateness", "late");

  /** Where the rows come from. */
  enum Origin {
    INSERTS,
    FILE,
    FOLLOWED_FILE,
    KAFKA,
    JDBC
  }

  static SourceOptions of(Definition definition) {
    Map<String, String> given = definition.options();
    Origin origin = origin(definition.kind(), given);
    List<String> valid = valid(definition.kind(), origin);
    for (String key : given.keySet()) {
      if (!valid.contains(key)) {
        throw new QueryException(
            "the option %s is not one that this %s takes; it takes %s"
                .formatted(key, definition.kind().noun(), String.join(", ", valid)));
      }
    }
    if (!definition.required().isEmpty() && origin != Origin.INSERTS) {
      throw new QueryException("NOT NULL is only for streams and tables that INSERT fills");
    }
    if (definition.declared().isEmpty() && (origin == Origin.INSERTS || origin == Origin.KAFKA)) {
      throw new QueryException(
          "%s needs columns, as in CREATE %s %1$s (ts TIMESTAMP, x DOUBLE)%s"
              .formatted(
                  definition.name(),
                  definition.kind().sql(),
                  origin == Origin.KAFKA ? " WITH (...)" : ", or the option path"));
    }
    return new SourceOptions(
        origin,
        given,
        FileOptions.parse(
            Maps.filterKeys(given, FileOptions.KEYS::contains), !definition.declared().isEmpty()));
  }

  private static Origin origin(Kind kind, Map<String, String> given) {
    if (kind == Kind.TABLE && (given.containsKey("kafka") || follows(given))) {
      throw new QueryException("a table ends, but this source does not; use CREATE STREAM");
    }
    if (kind == Kind.STREAM && given.containsKey("jdbc")) {
      throw new QueryException("a JDBC source is finite; use CREATE TABLE");
    }
    if (given.containsKey("path")) {
      return follows(given) ? Origin.FOLLOWED_FILE : Origin.FILE;
    }
    return given.containsKey("kafka")
        ? Origin.KAFKA
        : given.containsKey("jdbc") ? Origin.JDBC : Origin.INSERTS;
  }

  private static List<String> valid(Kind kind, Origin origin) {
    List<String> own =
        switch (origin) {
          case INSERTS -> kind == Kind.STREAM ? List.of("path", "kafka") : List.of("path", "jdbc");
          case FILE -> List.of("path", "follow");
          case FOLLOWED_FILE -> List.of("path", "follow", "start");
          case KAFKA -> List.of("kafka", "topic", "start");
          case JDBC -> List.of("jdbc", "table", "user", "password");
        };
    List<String> valid = new ArrayList<>(own);
    switch (origin) {
      case INSERTS -> valid.addAll(kind == Kind.STREAM ? TIME : List.of());
      case FILE -> valid.addAll(FileOptions.KEYS);
      case FOLLOWED_FILE -> valid.addAll(fileKeysBut("encoding", "scan"));
      case KAFKA -> valid.addAll(fileKeysBut("encoding", "scan", "header", "skip"));
      case JDBC -> {}
    }
    return valid;
  }

  private static List<String> fileKeysBut(String... others) {
    return FileOptions.KEYS.stream().filter(key -> !List.of(others).contains(key)).toList();
  }

  private static boolean follows(Map<String, String> given) {
    return isSecond(given, "follow", "false", "true");
  }

  boolean startsAtLatest() {
    return isSecond(given, "start", "earliest", "latest");
  }

  private static boolean isSecond(
      Map<String, String> given, String key, String first, String second) {
    String value = given.getOrDefault(key, first);
    if (!value.equalsIgnoreCase(first) && !value.equalsIgnoreCase(second)) {
      throw new QueryException(
          "the option %s must be %s or %s, but is '%s'".formatted(key, first, second, value));
    }
    return value.equalsIgnoreCase(second);
  }

  String needed(String key) {
    String value = given.get(key);
    if (value == null) {
      throw new QueryException("this source needs the option " + key);
    }
    return value;
  }

  Path path() {
    return Path.of(needed("path"));
  }
}
