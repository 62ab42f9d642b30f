package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.file.record.Decoded;
import io.slidesql.calcite.internal.file.record.Head;
import io.slidesql.calcite.internal.file.record.Inference;
import io.slidesql.calcite.internal.file.record.Schema;
import io.slidesql.calcite.internal.file.record.Survey;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file, which can be read any number of times, or a pipe, which can be read once. */
public final class FileSource implements Source {
  private static final int CHUNK_BYTES = 1 << 18;

  /** Starts reading from the beginning. */
  interface Opener {
    Feed open() throws IOException;
  }

  private record Layout(Head head, Schema schema) {}

  private record Started(Feed feed, Opening opening) {}

  private final String origin;
  private final Opener opener;
  private final boolean repeatable;
  private final FileOptions options;
  private final @Nullable List<Field> declared;
  private final FutureTask<Layout> layout = new FutureTask<>(this::examine);
  private final AtomicBoolean examining = new AtomicBoolean();
  private final AtomicReference<@Nullable Started> unreadPipe = new AtomicReference<>();
  private volatile DoubleConsumer scanProgress = unused -> {};

  FileSource(
      String origin,
      Opener opener,
      boolean repeatable,
      FileOptions options,
      @Nullable List<Field> declared) {
    this.origin = origin;
    this.opener = opener;
    this.repeatable = repeatable;
    this.options = options;
    this.declared = declared;
  }

  /** Starts to work out a file's columns in the background, and reports the share it has seen. */
  public void prepare(DoubleConsumer progress) {
    scanProgress = progress;
    if (repeatable) {
      startExamining();
    }
  }

  private void startExamining() {
    if (!examining.getAndSet(true)) {
      Thread thread = new Thread(layout, "slidesql-types");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private Layout layout() {
    startExamining();
    try {
      return layout.get();
    } catch (InterruptedException e) {
      throw InputErrors.cancelled(e);
    } catch (ExecutionException e) {
      throw InputErrors.of(origin, e);
    }
  }

  private Started start() throws IOException {
    Feed feed = opener.open();
    try {
      return new Started(feed, new Opening(origin, feed, options.read()));
    } catch (IOException | RuntimeException e) {
      feed.close();
      throw e;
    }
  }

  private Layout examine() throws IOException {
    Started started = start();
    Head head = started.opening().head();
    Inference inference = new Inference(origin, head, options.read(), declared);
    Survey survey;
    boolean scan = repeatable && options.scan();
    try (Feed file = repeatable ? started.feed() : null) {
      survey = started.opening().survey();
      if (file instanceof FileFeed feed && scan && !started.opening().isComplete()) {
        survey = scan(feed, started.opening(), inference, survey);
      }
    }
    Schema schema = inference.schema(survey, scan);
    checkColumns(schema);
    unreadPipe.set(repeatable ? null : started);
    return new Layout(head, schema);
  }

  /** Surveys the file from its start for as long as that could change a column's type. */
  private Survey scan(FileFeed feed, Opening opening, Inference inference, Survey sample) {
    if (!inference.wantsMore(sample)) {
      return sample;
    }
    Set<String> settled = inference.settled(sample);
    Survey survey = sample.only(settled);
    try (ChunkPipeline<Survey> chunks =
        new ChunkPipeline<>(
            origin,
            opening.records(CHUNK_BYTES),
            () -> chunk -> opening.head().format().survey(chunk, settled))) {
      long count = 0;
      for (Survey part = chunks.next(); part != null; part = chunks.next()) {
        survey.addAll(part, origin);
        scanProgress.accept((double) feed.position() / (double) feed.size());
        if (Long.bitCount(++count) == 1 && count > 1 && !inference.wantsMore(survey)) {
          break;
        }
      }
    } finally {
      scanProgress.accept(1);
    }
    return survey;
  }

  private void checkColumns(Schema schema) {
    List<String> names = schema.fields().stream().map(Field::name).toList();
    if (names.isEmpty()) {
      throw new QueryException(origin + " has no JSON object with a key, so it has no columns.");
    }
    String time = options.disorder().time();
    if (time != null && names.stream().noneMatch(time::equalsIgnoreCase)) {
      throw new QueryException(
          "%s has no column '%s' to be its time. It has %s."
              .formatted(origin, time, String.join(", ", names)));
    }
  }

  @Override
  public List<Field> fields() {
    return layout().schema().fields();
  }

  /** Returns, by column name, what was guessed. It is empty until the columns are known. */
  public Map<String, String> remarks() {
    try {
      return !layout.isDone()
          ? Map.of()
          : layout().schema().remarks().entrySet().stream()
              .collect(
                  Collectors.toMap(Map.Entry::getKey, e -> origin + ": " + e.getValue().text()));
    } catch (QueryException unreadable) {
      return Map.of();
    }
  }

  @Override
  public boolean endless() {
    return false;
  }

  @Override
  public Disorder disorder() {
    return options.disorder();
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    Layout known = layout();
    warnOfGuesses(known, wanted, context);
    Started started = repeatable ? restart(known.head()) : unreadPipe.getAndSet(null);
    if (started == null) {
      throw new QueryException(
          "Cannot read " + origin + " twice, as it is a pipe. Save it to a file first.");
    }
    // A short JSON object still takes a cell in every column.
    int width = known.head().format().findsKeysLate() ? known.schema().columns().size() : 1;
    ChunkPipeline<Decoded> chunks =
        new ChunkPipeline<>(
            origin,
            started.opening().records(CHUNK_BYTES / Math.max(1, width / 4)),
            () -> known.head().format().newDecoder(known.schema().columns(), wanted)::decode);
    return new FileCursor(origin, started.feed(), chunks, context);
  }

  private void warnOfGuesses(Layout known, BitSet wanted, QueryContext context) {
    known.head().warnings().forEach(text -> context.warn(origin + text, origin + ": " + text));
    wanted.stream()
        .mapToObj(index -> known.schema().remarks().get(known.schema().columns().get(index).name()))
        .filter(remark -> remark != null && remark.surprising())
        .forEach(remark -> context.warn(List.of(origin, remark), origin + ": " + remark.text()));
  }

  private Started restart(Head head) {
    try {
      Started started = start();
      if (!started.opening().head().format().equals(head.format())) {
        started.feed().close();
        throw new QueryException(origin + " has other columns now than when it was first read.");
      }
      return started;
    } catch (IOException e) {
      throw InputErrors.of(origin, e);
    }
  }
}
