package io.slidesql.h2.internal;

import io.slidesql.internal.function.Catalogue;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.h2.value.Value;

/** Adds the {@link BindingText}, compiled, to the folder of classes that the catalogue is in. */
public final class BindingGenerator {
  private BindingGenerator() {}

  /** Takes the folder to write the sources to, and the Java release to compile them for. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    Path classes = origin(Catalogue.class);
    Path script = classes.resolve("slidesql/h2.sql");
    // Touching classes for nothing would make Maven compile the modules after this one again.
    if (isNewer(script, classes.resolve(Catalogue.class.getName().replace('.', '/') + ".class"))) {
      return;
    }
    try (DirectoryStream<Path> old =
        Files.newDirectoryStream(classes.resolve("io/slidesql/h2"), "Aggregates$*.class")) {
      for (Path file : old) {
        Files.delete(file);
      }
    }
    Path aggregates = write(Path.of(args[0], "Aggregates.java"), BindingText.aggregates());
    Path functions = write(Path.of(args[0], "Functions.java"), BindingText.functions());
    String[] command = {
      "--release=" + args[1],
      "-proc:none",
      "--class-path=" + classes + File.pathSeparator + origin(Value.class),
      "-d",
      classes.toString(),
      aggregates.toString(),
      functions.toString()
    };
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, command) != 0) {
      throw new IllegalStateException("the sources in " + args[0] + " do not compile");
    }
    write(script, BindingText.script());
  }

  private static Path origin(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static boolean isNewer(Path file, Path other) throws IOException {
    return Files.exists(file)
        && Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(other)) > 0;
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
