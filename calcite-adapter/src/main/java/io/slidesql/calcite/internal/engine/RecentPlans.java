package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.catalog.Catalog;
import io.slidesql.calcite.internal.plan.Plan;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A session's latest queries, since tools poll a view by sending the same text again and again. */
final class RecentPlans {
  private static final int KEPT = 8;
  private static final int LONGEST_TEXT = 10_000;

  /** All that a plan depends on. */
  private record Key(String sql, String schema, long catalogVersion) {}

  private final Catalog catalog;
  private final Map<Key, Prepared> plans = new LinkedHashMap<>(KEPT, 0.75f, true);

  RecentPlans(Catalog catalog) {
    this.catalog = catalog;
  }

  Prepared get(String sql, String schema, Supplier<Prepared> prepare) {
    Key key = new Key(sql, schema, catalog.version());
    Prepared known = find(key);
    if (known != null) {
      return known;
    }
    Prepared prepared = prepare.get();
    if (prepared instanceof Prepared.Query query
        && sql.length() <= LONGEST_TEXT
        && readsOnlyOwnTables(query.plan())) {
      keep(key, prepared);
    }
    return prepared;
  }

  /** Another adapter's schema can change unseen. */
  private static boolean readsOnlyOwnTables(Plan plan) {
    return !plan.tables().isEmpty()
        && plan.tables().stream().allMatch(name -> name.get(0).equals(Catalog.SCHEMA));
  }

  private synchronized @Nullable Prepared find(Key key) {
    // A stale plan would keep a dropped view's state on the heap.
    plans.keySet().removeIf(old -> old.catalogVersion() != key.catalogVersion());
    return plans.get(key);
  }

  private synchronized void keep(Key key, Prepared prepared) {
    plans.put(key, prepared);
    if (plans.size() > KEPT) {
      plans.remove(plans.keySet().iterator().next());
    }
  }
}
