package io.slidesql.cli.internal;

import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.cli.internal.error.ErrorReport;
import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.run.Script;
import io.slidesql.cli.internal.run.StartupScripts;
import io.slidesql.server.internal.Server;
import io.slidesql.server.internal.ServerSettings;
import io.slidesql.server.internal.session.Limits;
import io.slidesql.server.internal.user.Users;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the server until the process is told to end. */
@Command(
    name = "slidesql serve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Serves streams and materialized views to JDBC clients and BI tools.")
final class ServeCommand extends BaseCommand {
  private static final int MEGABYTE = 1 << 20;
  private static final int LAST_PORT = 65_535;
  private static final int LARGEST_REQUEST_MEGABYTES = 1024;
  private static final int MOST_CONNECTIONS = 100_000;

  @Option(names = "--port", paramLabel = "PORT", description = "8765 by default; 0 picks one.")
  private int port = 8765;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "127.0.0.1 by default. Any but loopback needs --users.")
  private String bind = "127.0.0.1";

  @Option(names = "--data", paramLabel = "DIR", description = "The folder in which all is kept.")
  private @Nullable Path data;

  @Option(
      names = {"-t", "--table"},
      paramLabel = "NAME=PATH",
      description = "A file to serve as a table.")
  private List<TableArgument> tables = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Statements to run first, which may name any file, broker or database.")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Who may connect; see slidesql passwd.")
  private @Nullable Path users;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "A PKCS12 key for TLS. Its password is taken from SLIDESQL_KEYSTORE_PASSWORD.")
  private @Nullable Path keyStore;

  @Option(
      names = "--allow-folder",
      paramLabel = "DIR",
      description = "A folder that clients may read.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--allow-kafka",
      paramLabel = "HOST:PORT",
      description = "A broker that clients may name.")
  private List<String> brokers = new ArrayList<>();

  @Option(
      names = "--allow-jdbc",
      paramLabel = "URL",
      description = "A JDBC URL that clients may name.")
  private List<String> jdbcUrls = new ArrayList<>();

  @Option(
      names = "--max-connections",
      paramLabel = "N",
      description = "The most clients at once; ${DEFAULT-VALUE} by default.")
  private int connections = Limits.DEFAULT.connections();

  @Option(
      names = "--max-request",
      paramLabel = "MB",
      description = "The largest request, such as a batch; ${DEFAULT-VALUE} by default.")
  private int requestMegabytes = Limits.DEFAULT.requestBytes() / MEGABYTE;

  @Option(
      names = "--max-state",
      paramLabel = "MB",
      description = "The most for one view or table; a quarter of the heap by default.")
  private int stateMegabytes = (int) (Policy.DEFAULT.stateBytes() / MEGABYTE);

  @Option(
      names = "--idle-timeout",
      paramLabel = "SECONDS",
      description = "When a query that nobody reads is stopped; ${DEFAULT-VALUE} by default.")
  private int idleSeconds = (int) Limits.DEFAULT.idle().toSeconds();

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "${DEFAULT-VALUE} by default. It bounds the time to restart, not what is kept.")
  private double checkpointSeconds = Policy.DEFAULT.checkpointEvery().toMillis() / 1e3;

  ServeCommand(Streams streams) {
    super(streams);
  }

  @Override
  void run() {
    checkUsage();
    ServerSettings settings = settings();
    List<Script> scripts = files.stream().map(file -> Script.open(file, streams.in())).toList();
    Database database = open();
    Server server;
    try {
      StartupScripts.run(scripts, Session.ofOperator(database), console);
      server = Server.start(database, settings, new ErrorReport(console, true)::print);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, database)));
    announce(server, settings);
    new Semaphore(0).acquireUninterruptibly();
  }

  private void checkUsage() {
    checkRange("--port", port, 0, LAST_PORT);
    checkRange("--max-connections", connections, 1, MOST_CONNECTIONS);
    checkRange("--max-request", requestMegabytes, 1, LARGEST_REQUEST_MEGABYTES);
    checkRange("--max-state", stateMegabytes, 1, Integer.MAX_VALUE);
    checkRange("--idle-timeout", idleSeconds, 2, Integer.MAX_VALUE);
    require(
        checkpointSeconds >= 0.01 && checkpointSeconds <= Duration.ofDays(1).toSeconds(),
        "--checkpoint-every must be from 0.01 seconds to a day.");
    requireDistinctNames(tables);
    require(
        tables.stream().noneMatch(TableArgument::isStandardInput),
        "Standard input cannot be served, as it can be read only once.");
  }

  private void checkRange(String option, int value, int least, int most) {
    require(value >= least, option + " must be at least " + least + ".");
    require(value <= most, option + " must be at most " + most + ".");
  }

  private ServerSettings settings() {
    String password = Objects.requireNonNullElse(System.getenv("SLIDESQL_KEYSTORE_PASSWORD"), "");
    try {
      return new ServerSettings(
          InetAddress.getByName(bind),
          port,
          users == null ? null : readUsers(users),
          keyStore == null ? null : ServerSettings.tls(keyStore, password),
          new Limits(requestMegabytes * MEGABYTE, connections, Duration.ofSeconds(idleSeconds)));
    } catch (UnknownHostException e) {
      throw wrongUsage("--bind: there is no host named " + bind + ".");
    } catch (IllegalArgumentException e) {
      throw wrongUsage(String.valueOf(e.getMessage()));
    }
  }

  private static Users readUsers(Path file) {
    try {
      return Users.read(file);
    } catch (IOException e) {
      throw Failure.reading(file, e);
    }
  }

  private Database open() {
    Map<String, Source> sources = new LinkedHashMap<>();
    tables.forEach(table -> sources.put(table.name(), table.open(streams.in())));
    Policy policy =
        Policy.DEFAULT
            .withReach(Reach.only(folders, brokers, jdbcUrls))
            .withStateBytes((long) stateMegabytes * MEGABYTE)
            .withCheckpointEvery(Duration.ofMillis(Math.round(checkpointSeconds * 1e3)));
    if (data != null) {
      return Database.open(data, policy, sources);
    }
    Database database = new Database(policy);
    sources.forEach(Session.ofOperator(database)::register);
    return database;
  }

  private void announce(Server server, ServerSettings settings) {
    if (data == null) {
      console.warning("Without --data the server keeps nothing: all is lost when it stops.");
    }
    if (keyStore == null && !settings.address().isLoopbackAddress()) {
      console.warning("Without --keystore, passwords and rows cross the network unencrypted.");
    }
    console.note("For slidesql --connect and slidesql-jdbc.jar: jdbc:slidesql:url=" + server.url());
    new PrintStream(streams.out(), true, StandardCharsets.UTF_8)
        .println("jdbc:avatica:remote:url=" + server.url() + ";serialization=protobuf");
  }

  /** Ends the process itself, since after a signal the JVM's status would say that it failed. */
  private void stop(Server server, Database database) {
    Runnable closeBoth =
        () -> {
          try (database) {
            server.close();
          }
        };
    Runtime.getRuntime().halt(statusOf(closeBoth));
  }
}
