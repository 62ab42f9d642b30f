package io.slidesql.calcite.internal.catalog;

import io.slidesql.calcite.internal.follow.FollowedStream;
import io.slidesql.calcite.internal.follow.Follower;
import io.slidesql.calcite.internal.live.Durable;
import io.slidesql.calcite.internal.live.Insertable;
import io.slidesql.calcite.internal.parse.Statement.Kind;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.source.SourceTable;
import io.slidesql.calcite.internal.view.MaterializedView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.calcite.schema.Table;
import org.jspecify.annotations.Nullable;

/** A named thing. Part 0 of what is stored of it is its definition, and the rest is its state. */
final class Entry {
  /** The id of a source that a program registered, which is not stored. */
  static final long UNSTORED = -1;

  final long id;
  final Definition definition;
  final Table table;
  final @Nullable Source source;

  /** The parts that no checkpoint has yet. Once it is listed, only checkpoints use them. */
  final Map<Integer, byte[]> unsaved = new TreeMap<>();

  /** Whether it was made before the database was last opened. */
  boolean restored;

  Entry(long id, Definition definition, Table table) {
    this.id = id;
    this.definition = definition;
    this.table = table;
    this.source = table instanceof SourceTable own ? own.source() : null;
  }

  static Entry registered(String name, Source source) {
    Kind kind = source.endless() ? Kind.STREAM : Kind.TABLE;
    return new Entry(
        UNSTORED,
        new Definition(kind, name, List.of(), List.of(), Map.of(), "", true, List.of(), List.of()),
        new SourceTable(source, source.endless()));
  }

  String name() {
    return definition.name();
  }

  void collectChanges() {
    if (source instanceof Durable state) {
      state.saveChanges((index, part) -> unsaved.put(1 + index, part));
    }
  }

  Optional<Follower> follower() {
    return source instanceof MaterializedView view ? view.follower() : Optional.empty();
  }

  /** Fails its subscribers and the statements that were prepared for it. */
  void end(String reason) {
    if (source instanceof Insertable inserted) {
      inserted.end(reason);
    } else if (source instanceof FollowedStream followed) {
      followed.end(reason);
    } else if (source instanceof MaterializedView view) {
      view.end(reason);
    }
  }
}
