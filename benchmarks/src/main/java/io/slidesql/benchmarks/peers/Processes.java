package io.slidesql.benchmarks.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.benchmarks.common.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs whole processes, with their standard output in a file. */
record Processes(Path launcher, Path output) {
  /** Runs the launcher with a heap such as "128m". */
  void slidesql(String heap, String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
    command.addAll(List.of("--format", "csv"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_OPTS", "-Xmx" + heap);
    run(builder);
  }

  /** Runs a class of the benchmarks in a JVM with no options. */
  void plainJava(Class<?> main, String argument) throws IOException, InterruptedException {
    ProcessBuilder builder = Jvm.of(Jvm.classPath(), main.getName());
    builder.command().add(argument);
    run(builder);
  }

  /** Returns the number on the last line of a short output. */
  double lastNumber() throws IOException {
    List<String> lines = Files.readAllLines(output, UTF_8);
    return Double.parseDouble(lines.get(lines.size() - 1));
  }

  private void run(ProcessBuilder builder) throws IOException, InterruptedException {
    builder.redirectOutput(output.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
    int status = builder.start().waitFor();
    if (status != 0) {
      throw new IOException(builder.command() + " exited with " + status);
    }
  }
}
