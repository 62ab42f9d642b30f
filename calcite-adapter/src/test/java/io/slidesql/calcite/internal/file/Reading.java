package io.slidesql.calcite.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Everything that one pass over a source gave. */
class Reading implements QueryContext {
  final List<String> columns = new ArrayList<>();
  final List<List<Object>> rows = new ArrayList<>();
  final List<Long> lines = new ArrayList<>();
  final Map<Object, String> warnings = new LinkedHashMap<>();

  static Reading ofFile(Path folder, String text, String... options) {
    return ofFile(folder, text.getBytes(UTF_8), options);
  }

  static Reading ofFile(Path folder, byte[] bytes, String... options) {
    return new Reading().readAll(file(folder, bytes, options));
  }

  static Reading ofPipe(String text, String... options) {
    ByteArrayInputStream pipe = new ByteArrayInputStream(text.getBytes(UTF_8));
    return new Reading()
        .readAll(FileSources.open("pipe", pipe, FileOptions.parse(options(options)), null));
  }

  static FileSource file(Path folder, byte[] bytes, String... options) {
    try {
      return FileSources.open(
          Files.write(folder.resolve("data"), bytes), FileOptions.parse(options(options)), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, String> options(String... settings) {
    Map<String, String> options = new HashMap<>();
    Arrays.stream(settings).map(s -> s.split("=", 2)).forEach(s -> options.put(s[0], s[1]));
    return options;
  }

  Reading readAll(Source source) {
    BitSet all = new BitSet();
    all.set(0, source.fields().size());
    return read(source, all);
  }

  Reading read(Source source, BitSet wanted) {
    source.fields().forEach(field -> columns.add(field.name() + " " + field.type()));
    try (BatchCursor cursor = source.open(wanted, this)) {
      for (Batch batch = cursor.next(); batch != null; batch = cursor.next()) {
        for (int row = 0; row < batch.size(); row++) {
          rows.add(Arrays.asList(batch.row(row)));
          lines.add(batch.lines().getLong(row));
        }
      }
    }
    return this;
  }

  List<Object> column(int index) {
    return rows.stream().map(row -> row.get(index)).toList();
  }

  @Override
  public void checkCancelled() {}

  @Override
  public void warn(Object topic, String message) {
    warnings.put(topic, message);
  }

  @Override
  public void idle() {}

  @Override
  public void progress(long done, long total) {}
}
