package io.slidesql.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running process whose output can be waited for. Closing it ends the process. */
public final class Launched implements AutoCloseable {
  /** The checkout, as tests run in this module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  public static final Path JAR = ROOT.resolve("sql/target/slidesql.jar");

  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final long PATIENCE_SECONDS = 240;

  private final Process process;
  private final Transcript out;
  private final Transcript err;

  public Launched(Process process) {
    this.process = process;
    this.out = new Transcript(process.getInputStream());
    this.err = new Transcript(process.getErrorStream());
  }

  /** Returns the command that runs the packaged jar. */
  public static List<String> command(List<String> javaOptions, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(JAVA);
    command.add("-XX:TieredStopAtLevel=1");
    command.add("-Dsun.misc.unsafe.memory.access=allow"); // As the launcher does.
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", JAR.toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  public static Launched jar(List<String> javaOptions, String... arguments) throws IOException {
    return new Launched(new ProcessBuilder(command(javaOptions, arguments)).start());
  }

  public Launched send(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  /** Waits until standard output, after what was last waited for, holds a match; returns that. */
  public String await(String regex) throws InterruptedException {
    String match = out.await(Pattern.compile(regex));
    if (match == null) {
      throw new AssertionError("No " + regex + " in:\n" + out.tail() + "\nErrors:\n" + err.tail());
    }
    return match;
  }

  /** Ends the input, and returns the exit status. */
  public int finish() throws IOException, InterruptedException {
    process.getOutputStream().close();
    return status();
  }

  /** Waits for the process to end by itself, and returns its exit status. */
  public int status() throws InterruptedException {
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      throw new AssertionError("The process did not end. Errors:\n" + err.tail());
    }
    return process.exitValue();
  }

  /** Returns all of standard output, once it has ended. */
  public String out() throws InterruptedException {
    return out.all();
  }

  public String err() throws InterruptedException {
    return err.all();
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }

  private static final class Transcript {
    private final StringBuilder text = new StringBuilder();
    private int taken;
    private boolean ended;

    Transcript(InputStream stream) {
      Thread reader = new Thread(() -> copy(new InputStreamReader(stream, UTF_8)));
      reader.setDaemon(true);
      reader.start();
    }

    private void copy(Reader reader) {
      char[] part = new char[1 << 14];
      try (reader) {
        for (int count = reader.read(part); count >= 0; count = reader.read(part)) {
          add(new String(part, 0, count), false);
        }
        add("", true);
      } catch (IOException closedWithTheProcess) {
        add("", true);
      }
    }

    private synchronized void add(String part, boolean last) {
      text.append(part);
      ended = last;
      notifyAll();
    }

    synchronized String await(Pattern pattern) throws InterruptedException {
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
      Matcher matcher = pattern.matcher(text);
      while (!matcher.find(taken)) {
        if (ended || System.nanoTime() - deadline > 0) {
          return null;
        }
        wait(1000);
      }
      taken = matcher.end();
      return matcher.group();
    }

    synchronized String all() throws InterruptedException {
      while (!ended) {
        wait();
      }
      return text.toString();
    }

    synchronized String tail() {
      return text.substring(Math.max(0, text.length() - 2000));
    }
  }
}
