package io.slidesql.calcite.internal.catalog;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.external.FileTable;
import io.slidesql.calcite.internal.external.JdbcPlace;
import io.slidesql.calcite.internal.external.JdbcTable;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.file.record.GivenTypes;
import io.slidesql.calcite.internal.follow.FollowedFile;
import io.slidesql.calcite.internal.follow.FollowedStream;
import io.slidesql.calcite.internal.follow.Tail;
import io.slidesql.calcite.internal.kafka.KafkaTopic;
import io.slidesql.calcite.internal.live.Budget;
import io.slidesql.calcite.internal.live.InsertedStream;
import io.slidesql.calcite.internal.live.InsertedTable;
import io.slidesql.calcite.internal.live.Journal;
import io.slidesql.calcite.internal.live.StreamTime;
import io.slidesql.calcite.internal.parse.Statement.Kind;
import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.plan.Plan;
import io.slidesql.calcite.internal.plan.Planner;
import io.slidesql.calcite.internal.plan.View;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.source.SourceTable;
import io.slidesql.calcite.internal.view.MaterializedView;
import io.slidesql.calcite.internal.view.ViewPlan;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;

/** Makes the thing that a definition describes. */
final class EntryFactory {
  private final Catalog.Engine engine;
  private final Journal journal;
  private final Policy policy;
  private final Budget budget;

  EntryFactory(Catalog.Engine engine, Journal journal, Policy policy) {
    this.engine = engine;
    this.journal = journal;
    this.policy = policy;
    this.budget = new Budget(policy.stateBytes());
  }

  /** Makes a new thing, checking its source and finding its columns. */
  Entry create(long id, Definition definition, Planner planner) {
    return switch (definition.kind()) {
      case STREAM, TABLE -> entry(id, definition, source(id, definition, true));
      case VIEW, MATERIALIZED_VIEW -> createView(id, definition, planner);
    };
  }

  /** Makes a stored thing again. It opens no file and no connection, as those may be away. */
  Entry restore(long id, Definition definition) {
    return switch (definition.kind()) {
      case STREAM, TABLE -> entry(id, definition, source(id, definition, false));
      case VIEW ->
          new Entry(
              id,
              definition,
              new View(
                  definition.query(),
                  Suppliers.memoize(() -> plan(definition, engine.planner()).rowType())));
      case MATERIALIZED_VIEW -> view(id, definition, plan(definition, engine.planner()));
    };
  }

  private static Entry entry(long id, Definition definition, Source source) {
    return new Entry(
        id,
        definition.withFields(source.fields()),
        new SourceTable(source, definition.kind() == Kind.STREAM));
  }

  private Source source(long id, Definition definition, boolean isNew) {
    SourceOptions options = SourceOptions.of(definition);
    FileOptions reading = options.reading();
    Reach reach = definition.byOperator() ? Reach.EVERYWHERE : policy.reach();
    String name = definition.name();
    List<Field> fields = definition.fields();
    List<Field> declared = fields.isEmpty() ? null : fields;
    return switch (options.origin()) {
      case INSERTS ->
          definition.kind() == Kind.TABLE
              ? new InsertedTable(id, name, fields, journal, budget)
              : new InsertedStream(
                  id, name, fields, reading.disorder(), journal, policy.backlogBytes());
      case FILE ->
          isNew
              ? FileTable.examine(options.path(), reading, declared, reach)
              : new FileTable(options.path(), reading, fields, reach);
      case FOLLOWED_FILE -> {
        List<Field> found =
            isNew ? FollowedFile.columns(options.path(), reading.read(), declared, reach) : fields;
        yield followed(
            name, found, options, new FollowedFile(options.path(), reading.read(), found, reach));
      }
      case KAFKA -> {
        List<Field> found = GivenTypes.readable(fields, reading.read());
        KafkaTopic topic =
            new KafkaTopic(options.needed("kafka"), options.needed("topic"), found, reading, reach);
        Source stream = followed(name, found, options, topic);
        if (isNew) {
          topic.check();
        }
        yield stream;
      }
      case JDBC -> {
        JdbcPlace place =
            new JdbcPlace(
                options.needed("jdbc"),
                options.needed("table"),
                options.given().get("user"),
                options.given().get("password"),
                reach);
        yield isNew ? JdbcTable.examine(place, declared) : new JdbcTable(place, fields);
      }
    };
  }

  private static Source followed(
      String name, List<Field> fields, SourceOptions options, Tail.Origin origin) {
    Disorder disorder = options.reading().disorder();
    StreamTime.clock(name, fields, disorder);
    return new FollowedStream(name, fields, disorder, origin, options.startsAtLatest());
  }

  private Entry createView(long id, Definition definition, Planner planner) {
    if (!definition.options().isEmpty()) {
      throw new QueryException(
          "a materialized view takes no options, but has " + definition.options().keySet());
    }
    Plan plan = plan(definition, planner);
    if (plan.parameterType().getFieldCount() > 0) {
      throw new QueryException("a view cannot have ? parameters");
    }
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String column : plan.rowType().getFieldNames()) {
      if (!names.add(column)) {
        throw new QueryException(
            "the view has two columns named %s; rename one with AS".formatted(column));
      }
    }
    List<String> reads =
        plan.tables().stream()
            .filter(table -> table.size() == 2 && table.get(0).equals(Catalog.SCHEMA))
            .map(table -> table.get(1))
            .toList();
    Entry entry = view(id, definition.withReads(reads), plan);
    if (entry.source instanceof MaterializedView view) {
      view.begin(engine.execution());
    }
    return entry;
  }

  private static Plan plan(Definition definition, Planner planner) {
    return planner.planView(StatementParser.parseQuery(definition.query()));
  }

  /** With no endless stream there is nothing to keep current, so the query runs at each read. */
  private Entry view(long id, Definition definition, Plan plan) {
    ViewPlan live = definition.kind() == Kind.VIEW ? null : ViewPlan.of(plan.root());
    RelDataType rowType = plan.rowType();
    if (live == null) {
      return new Entry(id, definition, new View(definition.query(), () -> rowType));
    }
    MaterializedView view =
        new MaterializedView(id, definition.name(), live, engine::execution, journal, budget);
    return new Entry(
        id, definition, new ViewTable(view, plan.root().getRowType(), rowType.getFieldNames()));
  }

  /** A view's columns can be of types that a source's fields cannot describe. */
  private static final class ViewTable extends SourceTable {
    private final List<RelDataType> types;
    private final List<String> names;

    ViewTable(MaterializedView view, RelDataType rowType, List<String> names) {
      super(view, false);
      this.types = List.copyOf(RelOptUtil.getFieldTypeList(rowType));
      this.names = names;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory factory) {
      return factory.createStructType(types.stream().map(factory::copyType).toList(), names);
    }
  }
}
