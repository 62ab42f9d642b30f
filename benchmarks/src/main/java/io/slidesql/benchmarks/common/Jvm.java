package io.slidesql.benchmarks.common;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts processes of the Java that is running. */
public final class Jvm {
  private Jvm() {}

  public static String classPath() {
    return System.getProperty("java.class.path");
  }

  /** Returns a process to whose command the main class's arguments can be added. */
  public static ProcessBuilder of(String classPath, String mainClass, String... options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", classPath, mainClass));
    return new ProcessBuilder(command);
  }
}
