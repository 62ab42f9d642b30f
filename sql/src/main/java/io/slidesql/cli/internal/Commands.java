package io.slidesql.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.run.FileNames;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.TypeConversionException;

/** Picks the command that the arguments name, and runs it. */
public final class Commands {
  private Commands() {}

  /** Returns the exit status. */
  public static int run(String[] args, Streams streams) {
    // Subcommands are not registered, as a plain query would then wait for their classes to load.
    return switch (args.length == 0 ? "" : args[0]) {
      case "serve" -> run(new ServeCommand(streams), rest(args));
      case "passwd" -> run(new PasswdCommand(streams), rest(args));
      default -> run(new QueryCommand(streams), args);
    };
  }

  private static String[] rest(String[] args) {
    return Arrays.copyOfRange(args, 1, args.length);
  }

  private static int run(BaseCommand command, String[] args) {
    CommandLine parser = new CommandLine(command);
    parser.getCommandSpec().version(Product.NAME + " " + Product.VERSION);
    return parser
        .setExpandAtFiles(false)
        .registerConverter(Format.class, Commands::format)
        .registerConverter(Path.class, FileNames::path)
        .registerConverter(TableArgument.class, TableArgument::parse)
        .setOut(new PrintWriter(command.streams.out(), true, UTF_8))
        .setErr(new PrintWriter(command.streams.err(), true, UTF_8))
        .setParameterExceptionHandler(
            (problem, unused) -> {
              command.console.error(
                  problem.getMessage() + "\nSee " + parser.getCommandName() + " --help.");
              return ExitCode.USAGE;
            })
        .execute(args);
  }

  private static Format format(String name) {
    return Format.named(name).orElseThrow(() -> new TypeConversionException(Format.unknown(name)));
  }
}
