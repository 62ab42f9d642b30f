package io.slidesql.flink.internal;

import io.slidesql.flink.internal.function.AppendOnlyAggregate;
import io.slidesql.flink.internal.function.CatalogueScalar;
import io.slidesql.flink.internal.function.CatalogueTable;
import io.slidesql.flink.internal.function.SequenceTime;
import io.slidesql.flink.internal.function.SitesMerge;
import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.ScalarDefinition;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.module.Module;

/** The whole catalogue, and the two functions that keep a window across sites. */
final class SlideSqlModule implements Module {
  private final Map<String, FunctionDefinition> functions = new TreeMap<>();

  SlideSqlModule() {
    for (var definition : Catalogue.functions()) {
      String name = definition.name();
      if (definition instanceof AggregateDefinition) {
        functions.put(name, new AppendOnlyAggregate(name));
      } else if (definition instanceof ScalarDefinition) {
        functions.put(name, new CatalogueScalar(name));
      } else {
        functions.put(name, new CatalogueTable(name));
      }
    }
    functions.put(SitesMerge.NAME, new SitesMerge());
    functions.put(SequenceTime.NAME, new SequenceTime());
  }

  @Override
  public Set<String> listFunctions() {
    return Set.copyOf(functions.keySet());
  }

  @Override
  public Optional<FunctionDefinition> getFunctionDefinition(String name) {
    return Optional.ofNullable(functions.get(name.toUpperCase(Locale.ROOT)));
  }
}
