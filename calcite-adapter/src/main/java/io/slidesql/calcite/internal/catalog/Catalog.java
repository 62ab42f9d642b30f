package io.slidesql.calcite.internal.catalog;

import com.google.common.collect.Maps;
import io.slidesql.calcite.internal.follow.Follower;
import io.slidesql.calcite.internal.live.Durable;
import io.slidesql.calcite.internal.live.Journal;
import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.parse.Statement.Kind;
import io.slidesql.calcite.internal.plan.Planner;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.rel.Execution;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.store.Bytes;
import io.slidesql.calcite.internal.store.DataFolder;
import io.slidesql.calcite.internal.store.Log;
import io.slidesql.calcite.internal.view.MaterializedView;
import java.io.DataInput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.calcite.schema.Table;

/** The streams, tables and views of a database. */
public final class Catalog {
  /** The schema that holds what users create. */
  public static final String SCHEMA = "public";

  // A log record starts with the id of what it changes, and this is the catalogue's own.
  private static final long OWN_ID = 0;
  private static final int NAMED_READERS = 5;
  private static final Duration LONGEST_CATCH_UP = Duration.ofSeconds(10);

  /** What views need of the query engine. */
  public interface Engine {
    Planner planner();

    Execution execution();
  }

  private final Journal journal = new Journal();
  private final EntryFactory factory;
  private final NavigableMap<String, Entry> byName =
      new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<Long, Entry> stored = new ConcurrentSkipListMap<>();
  private final AtomicLong lastId = new AtomicLong(OWN_ID);
  private final AtomicLong version = new AtomicLong();
  private volatile boolean durable;

  public Catalog(Engine engine, Policy policy) {
    this.factory = new EntryFactory(engine, journal, policy);
  }

  /** Returns a live map of the tables by name. */
  public Map<String, Table> tables() {
    return Maps.transformValues(byName, entry -> entry.table);
  }

  /** Returns a number that changes whenever a name comes or goes. */
  public long version() {
    return version.get();
  }

  public Optional<Definition> definition(String name) {
    return Optional.ofNullable(byName.get(name)).map(entry -> entry.definition);
  }

  /** Names a source for as long as the database is open. */
  public void register(String name, Source source) {
    journal.whileStill(
        () -> {
          checkFree(name);
          return add(Entry.registered(name, source));
        });
  }

  /** Runs CREATE. Whatever is slow is done before any lock is taken. */
  public void create(Statement.Create create, boolean byOperator, Planner planner) {
    Definition definition = Definition.of(create, byOperator);
    Map<String, Entry> before = new TreeMap<>(byName);
    Entry old = before.get(create.name());
    if (old != null
        && (create.ifNotExists()
            || (byOperator && old.restored && old.definition.saysTheSameAs(definition)))) {
      return;
    }
    checkFree(create.name());
    Entry entry = factory.create(lastId.incrementAndGet(), definition, planner);
    if (durable) {
      entry.unsaved.put(0, entry.definition.toBytes());
      entry.collectChanges();
    }
    try {
      commit(
          entry.id,
          List.copyOf(entry.unsaved.values()),
          () -> checkStillRight(entry, before),
          () -> start(add(entry)));
    } catch (QueryException e) {
      Entry rival = byName.get(create.name());
      if (!create.ifNotExists() || rival == null || rival.id == entry.id) {
        throw e;
      }
      return;
    }
    entry.follower().ifPresent(follower -> follower.awaitSettled(LONGEST_CATCH_UP));
  }

  private static void start(Entry entry) {
    entry.follower().ifPresent(Follower::start);
  }

  private void checkStillRight(Entry entry, Map<String, Entry> before) {
    checkFree(entry.name());
    for (String name : entry.definition.reads()) {
      if (!Objects.equals(byName.get(name), before.get(name))) {
        throw new QueryException(name + " was dropped or made anew meanwhile; try again");
      }
    }
  }

  private void checkFree(String name) {
    Entry taken = byName.get(name);
    if (taken != null) {
      throw new QueryException(
          "there is already a %s named %s".formatted(taken.definition.kind().noun(), taken.name()));
    }
  }

  private Entry add(Entry entry) {
    if (entry.source instanceof MaterializedView view) {
      view.attach();
    }
    byName.put(entry.name(), entry);
    if (entry.id != Entry.UNSTORED) {
      stored.put(entry.id, entry);
    }
    version.incrementAndGet();
    return entry;
  }

  /** Runs DROP. */
  public synchronized void drop(Statement.Drop drop) {
    Entry entry = byName.get(drop.name());
    if (entry == null && drop.ifExists()) {
      return;
    }
    if (entry == null) {
      throw new QueryException(
          "there is no %s named %s".formatted(drop.kind().noun(), drop.name()));
    }
    Kind kind = entry.definition.kind();
    if (kind != drop.kind()) {
      throw new QueryException(
          "%s is a %s, not a %s; use DROP %s"
              .formatted(entry.name(), kind.noun(), drop.kind().noun(), kind.sql()));
    }
    try {
      commit(entry.id, List.of(), () -> checkUnused(entry), () -> remove(entry));
    } finally {
      if (!byName.containsValue(entry)) {
        entry.follower().ifPresent(Follower::stop);
      }
    }
  }

  private void checkUnused(Entry entry) {
    List<String> users =
        byName.values().stream()
            .filter(
                other -> other.definition.reads().stream().anyMatch(entry.name()::equalsIgnoreCase))
            .map(other -> "the " + other.definition)
            .limit(NAMED_READERS)
            .toList();
    if (!users.isEmpty()) {
      throw new QueryException(
          "cannot drop %s while it is read by %s; drop %s first"
              .formatted(
                  entry.name(), String.join(", ", users), users.size() > 1 ? "those" : "that"));
    }
  }

  private void remove(Entry entry) {
    byName.remove(entry.name());
    stored.remove(entry.id);
    version.incrementAndGet();
    entry.end("was dropped");
  }

  /** Logs an id with the parts of a new thing, or with none for a dropped one. */
  private void commit(long id, List<byte[]> parts, Runnable check, Runnable apply) {
    journal.commitAlone(
        OWN_ID,
        new Journal.Change(
            check,
            out -> {
              out.writeLong(id);
              out.writeInt(parts.size());
              for (byte[] part : parts) {
                Bytes.writeBlob(out, part);
              }
            },
            apply));
  }

  /** Takes in what a folder holds, and from then on logs every change to it. */
  Log recover(DataFolder folder) {
    Log log = folder.recover(new Recovery());
    journal.writeTo(log);
    durable = true;
    stored.values().forEach(Catalog::start);
    return log;
  }

  Journal journal() {
    return journal;
  }

  Collection<Entry> entries() {
    return byName.values();
  }

  Collection<Entry> storedEntries() {
    return stored.values();
  }

  /** Stops every change and every reader of a stream. */
  public void close() {
    journal.close();
    for (Entry entry : byName.values()) {
      entry.follower().ifPresent(Follower::stop);
      entry.end("is closed, as the database is");
    }
  }

  private final class Recovery implements DataFolder.Reader {
    @Override
    public void restore(long id, List<byte[]> parts) throws IOException {
      Definition definition = Definition.of(parts.get(0));
      try {
        checkFree(definition.name());
        Entry entry = factory.restore(id, definition);
        if (entry.source instanceof Durable state) {
          state.restore(parts.subList(1, parts.size()));
        }
        entry.restored = true;
        lastId.accumulateAndGet(id, Math::max);
        add(entry);
      } catch (RuntimeException e) {
        throw new IOException(
            "its %s cannot be restored: %s"
                .formatted(definition, QueryException.of(e, "").getMessage()),
            e);
      }
    }

    @Override
    public void redo(byte[] record) throws IOException {
      DataInput in = Bytes.reader(record);
      long id = in.readLong();
      if (id == OWN_ID) {
        redoDefinition(in);
      } else if (known(id).source instanceof Durable state) {
        state.redo(in);
      }
    }

    private void redoDefinition(DataInput in) throws IOException {
      long id = in.readLong();
      List<byte[]> parts = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        parts.add(Bytes.readBlob(in));
      }
      if (!parts.isEmpty()) {
        restore(id, parts);
        for (int i = 0; i < parts.size(); i++) {
          known(id).unsaved.put(i, parts.get(i));
        }
      } else if (id != Entry.UNSTORED) {
        remove(known(id));
      }
    }

    private Entry known(long id) throws IOException {
      Entry entry = stored.get(id);
      if (entry == null) {
        throw new IOException("its log and its checkpoint do not belong together");
      }
      return entry;
    }
  }
}
