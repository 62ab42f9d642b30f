package io.slidesql.cli.internal;

import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.calcite.internal.file.FileSources;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.cli.internal.run.FileNames;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code -t NAME=PATH[;option=value...]}. */
record TableArgument(String name, String path, FileOptions options) {
  static TableArgument parse(String argument) {
    int equals = argument.indexOf('=');
    // A semicolon that starts no option belongs to the path, or to a value as in delimiter=;
    String[] parts = argument.substring(equals + 1).split(";(?=\\s*\\w+\\s*=)", -1);
    if (equals < 0 || argument.substring(0, equals).isBlank() || parts[0].isEmpty()) {
      throw new TypeConversionException("'" + argument + "' is not NAME=PATH, as in r=data.csv");
    }
    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 1; i < parts.length; i++) {
      String[] sides = parts[i].split("=", 2);
      if (options.put(sides[0].strip(), unquote(sides[1])) != null) {
        throw new TypeConversionException("Option " + sides[0] + " is given twice.");
      }
    }
    try {
      return new TableArgument(
          argument.substring(0, equals).strip(), parts[0], FileOptions.parse(options));
    } catch (QueryException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }

  private static String unquote(String value) {
    return value.replaceFirst("(?s)^(.+);$", "$1").replaceFirst("(?s)^'(.*)'$", "$1");
  }

  boolean isStandardInput() {
    return path.equals(FileNames.STANDARD_INPUT);
  }

  /** Returns the source, or throws a {@link QueryException} if the file is not there. */
  FileSource open(InputStream standardInput) {
    return isStandardInput()
        ? FileSources.open("standard input", standardInput, options, null)
        : FileSources.open(FileNames.path(path), options, null);
  }
}
