package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.file.record.GivenTypes;
import io.slidesql.calcite.internal.file.record.ReadOptions;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CSV or JSON Lines file that grows, and may be rotated or truncated. */
public record FollowedFile(Path path, ReadOptions options, List<Field> fields, Reach reach)
    implements Tail.Origin {
  /** Checks that a file can be followed, and returns its columns, inferring them if need be. */
  public static List<Field> columns(
      Path path, ReadOptions options, @Nullable List<Field> declared, Reach reach) {
    try (OpenFile file = OpenFile.open(path, reach)) {
      byte[] first = file.read(0, Layout.SAMPLE_BYTES);
      byte[] sample = Arrays.copyOf(first, Layout.wholeLines(first));
      Layout layout = Layout.of(path.toString(), sample, false, options, declared);
      if (layout != null && !layout.schema().columns().isEmpty()) {
        return layout.schema().fields();
      }
      if (layout == null && first.length == Layout.SAMPLE_BYTES) {
        throw Layout.noRowInSample(path);
      }
      if (declared == null) {
        throw new QueryException(
            ("%s has no row yet from which to infer its columns; declare them, as in CREATE STREAM"
                    + " s (ts TIMESTAMP, x DOUBLE) WITH (...)")
                .formatted(path));
      }
      return GivenTypes.readable(declared, options);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  @Override
  public byte[] position(boolean latest) {
    Place start = Place.startOf(OpenFile.identityOf(path));
    if (!latest) {
      return start.toBytes();
    }
    try (FileTail tail = new FileTail(this, start)) {
      return tail.skipToEnd().toBytes();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  @Override
  public Tail open(byte[] position) {
    try {
      reach.file(path);
      return new FileTail(this, Place.of(position));
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  static QueryException unreadable(Path path, IOException e) {
    return new QueryException("cannot follow %s: %s".formatted(path, QueryException.reason(e)), e);
  }
}
