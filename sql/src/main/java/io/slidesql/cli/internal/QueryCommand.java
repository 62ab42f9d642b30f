package io.slidesql.cli.internal;

import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.plot.Plot;
import io.slidesql.cli.internal.run.Backend;
import io.slidesql.cli.internal.run.Destinations;
import io.slidesql.cli.internal.run.FileNames;
import io.slidesql.cli.internal.run.Interpreter;
import io.slidesql.cli.internal.run.Script;
import io.slidesql.cli.internal.shell.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Runs the statements that the arguments give, or the shell. */
@Command(
    name = "slidesql",
    sortOptions = false,
    sortSynopsis = false,
    description = "Runs SQL with sliding-window variance and clustering over files and pipes.",
    footer = {
      "",
      "With no -c or -f, statements are read from the terminal or standard input.",
      "For the server, run: slidesql serve --help",
      "For its users, run: slidesql passwd --help",
      "For the functions, run: slidesql -c .help",
      "",
      "Example:",
      "  slidesql -t r=readings.csv -c \"SELECT STREAM ts, WINDOW_VAR(x)",
      "    OVER (ORDER BY ts RANGE INTERVAL '1' HOUR PRECEDING) FROM r\""
    })
final class QueryCommand extends BaseCommand {
  @Option(
      names = {"-t", "--table"},
      paramLabel = "NAME=PATH",
      description = {
        "A CSV, TSV or JSON file, gzipped or not; - is standard input.",
        "Options follow as ';option=value': format, delimiter, quote, header, skip, encoding,"
            + " accents, decimal, dates, null, types, scan, errors, time, lateness, late."
      })
  private List<TableArgument> tables = new ArrayList<>();

  @Option(
      names = {"-c", "--command"},
      paramLabel = "SQL",
      description = "Statements to run.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "A file of statements to run; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv, jsonl or markdown.")
  private @Nullable Format format;

  @Option(
      names = "--raw",
      description = "Write CSV text as it is, even if it looks like a formula.")
  private boolean raw;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the last query as a PNG file.")
  private @Nullable Path plot;

  @Option(
      names = "--connect",
      paramLabel = "URL",
      description = "Use a server, such as http://127.0.0.1:8765, or any JDBC URL.")
  private @Nullable String url;

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "The user for --connect. The password is taken from SLIDESQL_PASSWORD.")
  private @Nullable String user;

  @Option(
      names = {"-V", "--version"},
      order = LAST,
      versionHelp = true,
      description = "Show the version.")
  @SuppressWarnings("unused") // picocli acts on it.
  private boolean version;

  QueryCommand(Streams streams) {
    super(streams);
  }

  @Override
  void run() {
    checkUsage();
    // A script that cannot be read is reported before any other work is done.
    List<Script> scripts = scripts();
    try (Backend backend = connect();
        Destinations destinations = new Destinations(streams, console, format, raw)) {
      Interpreter interpreter = new Interpreter(backend, destinations, console);
      if (!scripts.isEmpty()) {
        interpreter.runAll(scripts, plot);
        return;
      }
      if (plot != null) {
        destinations.plotNext(plot);
      }
      new Shell(interpreter, backend, errors()).run();
    }
  }

  private void checkUsage() {
    requireDistinctNames(tables);
    long pipes = tables.stream().filter(TableArgument::isStandardInput).count();
    require(pipes <= 1, "Only one table can be standard input.");
    require(
        pipes == 0
            || !(files.contains(FileNames.STANDARD_INPUT)
                || (commands.isEmpty() && files.isEmpty())),
        "Standard input is a table here, so give the SQL with -c or -f.");
    require(url == null || tables.isEmpty(), "-t cannot be used with --connect.");
    require(url != null || user == null, "--user needs --connect.");
    require(plot == null || Plot.isPng(plot), "--plot needs a file name that ends in .png.");
  }

  private Backend connect() {
    if (url != null) {
      return Backend.remote(url, user, System.getenv("SLIDESQL_PASSWORD"));
    }
    Map<String, FileSource> sources = new LinkedHashMap<>();
    for (TableArgument table : tables) {
      FileSource source = table.open(streams.in());
      // Files are looked through while the engine starts.
      source.prepare(share -> console.progress("checking " + table.name(), share));
      sources.put(table.name(), source);
    }
    return Backend.embedded(sources);
  }

  /** Returns the scripts in the order in which they were given, or none for the shell. */
  private List<Script> scripts() {
    List<Script> scripts = new ArrayList<>();
    Iterator<String> nextCommand = commands.iterator();
    Iterator<String> nextFile = files.iterator();
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (option.shortestName().equals("-c")) {
        scripts.add(Script.of(nextCommand.next()));
      } else if (option.shortestName().equals("-f")) {
        scripts.add(Script.open(nextFile.next(), streams.in()));
      }
    }
    if (scripts.isEmpty() && !streams.isTerminal(Streams.IN)) {
      scripts.add(Script.open(FileNames.STANDARD_INPUT, streams.in()));
    }
    return scripts;
  }
}
