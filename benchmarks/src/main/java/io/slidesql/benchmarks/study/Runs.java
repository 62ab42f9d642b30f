package io.slidesql.benchmarks.study;

import io.slidesql.internal.cluster.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The latest run of each contender in each setting, in a file, so the study can go in steps. */
final class Runs {
  private static final Comparator<Run> ORDER =
      Comparator.comparing((Run run) -> run.setting().objective())
          .thenComparing(run -> run.setting().dataSet())
          .thenComparing(run -> run.setting().k())
          .thenComparing(Run::contender);

  private final Path file;
  private final List<Run> runs = new ArrayList<>();

  private Runs(Path file) {
    this.file = file;
  }

  static Runs open(Path file) throws IOException {
    Runs opened = new Runs(file);
    if (Files.exists(file)) {
      Files.readAllLines(file).stream().skip(1).map(Run::fromCsv).forEach(opened.runs::add);
    }
    return opened;
  }

  void save(Run run) throws IOException {
    runs.removeIf(old -> ORDER.compare(old, run) == 0);
    runs.add(run);
    runs.sort(ORDER);
    Files.createDirectories(file.toAbsolutePath().getParent());
    Files.write(file, Stream.concat(Stream.of(Run.HEADER), runs.stream().map(Run::toCsv)).toList());
  }

  Optional<Run> find(Setting setting, Contender contender) {
    return of(setting.objective(), contender).stream()
        .filter(run -> run.setting().equals(setting))
        .findFirst();
  }

  List<Run> of(Objective objective, Contender contender) {
    return runs.stream()
        .filter(run -> run.setting().objective() == objective && run.contender() == contender)
        .toList();
  }
}
