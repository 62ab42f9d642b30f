package io.slidesql.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.run.Database;
import io.slidesql.cli.internal.run.Failure;
import io.slidesql.cli.internal.run.Interpreter;
import io.slidesql.cli.internal.run.Script;
import io.slidesql.cli.internal.run.Settings;
import io.slidesql.cli.internal.shell.Shell;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Reads the arguments, then runs their statements or the shell. */
@Command(
    name = "slidesql",
    sortOptions = false,
    sortSynopsis = false,
    description = "Runs SQL with sliding-window variance and clustering over files and pipes.",
    footer = {
      "",
      "With no -c or -f, statements are read from the terminal or standard input.",
      "For the server, run: slidesql serve --help",
      "For the functions, run: slidesql -c .help",
      "",
      "Example:",
      "  slidesql -t r=readings.csv -c \"SELECT STREAM ts, WINDOW_VAR(x)",
      "    OVER (ORDER BY ts RANGE INTERVAL '1' HOUR PRECEDING) FROM r\""
    })
public final class SlideSqlCommand implements Callable<Integer> {
  @Option(
      names = {"-t", "--table"},
      paramLabel = "NAME=PATH",
      converter = TableArgument.Converter.class,
      description = {
        "A CSV, TSV or JSON file, gzipped or not; - is standard input.",
        "Options follow as ';option=value': format, delimiter, quote, header, skip, encoding,"
            + " decimal, dates, null, types, scan, errors, time, lateness, late."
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

  @Option(names = "--verbose", description = "Show the stack trace of an error.")
  private boolean verbose;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("unused") // picocli acts on it.
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  @SuppressWarnings("unused") // picocli acts on it.
  private boolean version;

  private final Streams streams;
  private final CommandLine parser;

  private SlideSqlCommand(Streams streams) {
    this.streams = streams;
    this.parser = new CommandLine(this);
  }

  /** Returns the exit status. */
  public static int run(String[] args, Streams streams) {
    // Subcommands are not registered, as a plain query would then wait for their classes to load.
    return switch (args.length == 0 ? "" : args[0]) {
      case "serve" -> run(new CommandLine(new ServeCommand(streams)), rest(args), streams);
      case "passwd" -> run(new CommandLine(new PasswdCommand(streams)), rest(args), streams);
      default -> run(new SlideSqlCommand(streams).parser, args, streams);
    };
  }

  private static String[] rest(String[] args) {
    return Arrays.copyOfRange(args, 1, args.length);
  }

  private static int run(CommandLine parser, String[] args, Streams streams) {
    parser.getCommandSpec().version(Product.NAME + " " + Product.VERSION);
    return parser
        .setExpandAtFiles(false)
        .registerConverter(Format.class, SlideSqlCommand::format)
        .setOut(new PrintWriter(streams.out(), true, UTF_8))
        .setErr(new PrintWriter(streams.err(), true, UTF_8))
        .setParameterExceptionHandler(
            (problem, unused) -> {
              String command = problem.getCommandLine().getCommandSpec().qualifiedName();
              new Console(streams).error(problem.getMessage() + "\nSee " + command + " --help.");
              return CommandLine.ExitCode.USAGE;
            })
        .execute(args);
  }

  private static Format format(String name) {
    return Format.named(name)
        .orElseThrow(() -> new CommandLine.TypeConversionException(Format.unknown(name)));
  }

  @Override
  public Integer call() {
    checkUsage();
    Console console = new Console(streams);
    Settings settings =
        new Settings(Objects.requireNonNullElse(format, Format.TABLE), raw, verbose);
    try (Database database = connect(console);
        Interpreter interpreter = new Interpreter(database, settings, streams, console)) {
      if (!commands.isEmpty() || !files.isEmpty() || !streams.isTerminal(Streams.IN)) {
        interpreter.runAll(scripts(), plot, format != null);
      } else {
        settings.plotNext(plot);
        new Shell(interpreter, database, console).run();
      }
      return CommandLine.ExitCode.OK;
    } catch (RuntimeException | VirtualMachineError problem) {
      return Failure.report(problem, console, verbose)
          ? CommandLine.ExitCode.SOFTWARE
          : CommandLine.ExitCode.OK;
    }
  }

  private void checkUsage() {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (TableArgument table : tables) {
      require(names.add(table.name()), "Two tables are named " + table.name() + ".");
    }
    long pipes = tables.stream().filter(TableArgument::isStandardInput).count();
    require(pipes <= 1, "Only one table can be standard input.");
    require(
        pipes == 0 || !(files.contains("-") || (commands.isEmpty() && files.isEmpty())),
        "Standard input is a table here, so give the SQL with -c or -f.");
    require(url == null || tables.isEmpty(), "-t cannot be used with --connect.");
    require(url != null || user == null, "--user needs --connect.");
    require(plot == null || Settings.isPng(plot), "--plot needs a file name that ends in .png.");
  }

  private void require(boolean condition, String problem) {
    if (!condition) {
      throw new ParameterException(parser, problem);
    }
  }

  private Database connect(Console console) {
    if (url != null) {
      return Database.remote(url, user, System.getenv("SLIDESQL_PASSWORD"));
    }
    Map<String, FileSource> sources = new LinkedHashMap<>();
    for (TableArgument table : tables) {
      FileSource source = table.open(streams.in());
      // Files are looked through while the engine starts.
      source.prepare(share -> console.progress("checking " + table.name(), share));
      sources.put(table.name(), source);
    }
    return Database.embedded(sources);
  }

  /** Returns the scripts in the order in which they were given. */
  private List<Script> scripts() {
    List<Script> scripts = new ArrayList<>();
    Iterator<String> nextCommand = commands.iterator();
    Iterator<String> nextFile = files.iterator();
    for (OptionSpec option : parser.getParseResult().matchedOptions()) {
      if (option.shortestName().equals("-c")) {
        scripts.add(Script.of(nextCommand.next()));
      } else if (option.shortestName().equals("-f")) {
        String file = nextFile.next();
        scripts.add(file.equals("-") ? Script.of(streams.in()) : Script.ofFile(file));
      }
    }
    return scripts.isEmpty() ? List.of(Script.of(streams.in())) : scripts;
  }
}
