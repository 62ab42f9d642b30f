package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.rule.BatchRules;
import io.slidesql.calcite.internal.rule.Overs;
import io.slidesql.calcite.internal.rule.SubQueryArguments;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.function.Predicate;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCostImpl;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.hep.HepMatchOrder;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.TableFunctionScan;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.tools.RelBuilder;
import org.jspecify.annotations.Nullable;

/** Plans one query. */
public final class Planner {
  private static final CalciteConnectionConfig CONFIG =
      new CalciteConnectionConfigImpl(new Properties())
          .set(CalciteConnectionProperty.CASE_SENSITIVE, "false")
          .set(CalciteConnectionProperty.CONFORMANCE, "LENIENT");

  private final CalciteCatalogReader catalog;
  private final RelOptCluster cluster;

  /** Creates a planner that looks a name up in each of {@code searchPath}'s schemas in turn. */
  public Planner(CalciteSchema root, List<List<String>> searchPath) {
    catalog =
        new CalciteCatalogReader(
            root,
            SqlNameMatchers.withCaseSensitive(false),
            searchPath,
            SqlTypes.newFactory(),
            CONFIG) {};
    VolcanoPlanner costBased = new VolcanoPlanner(Contexts.of(CONFIG));
    costBased.addRelTraitDef(ConventionTraitDef.INSTANCE);
    cluster = RelOptCluster.create(costBased, new RexBuilder(catalog.getTypeFactory()));
    // Calcite's default compiles a class for each kind of metadata, which slows start-up.
    cluster.setMetadataQuerySupplier(
        () ->
            new RelMetadataQuery(
                new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE)));
  }

  /** Returns a plan that gives every one of its rows in due time, or says why there is none. */
  public Plan plan(SqlNode query) {
    return plan(query, true);
  }

  private Plan plan(SqlNode query, boolean mustEmit) {
    Validator validator = new Validator(catalog);
    SqlNode validated = validate(validator, query);
    Converter converter = new Converter(this::expandView, validator, catalog, cluster);
    RelNode rel = toBatchOperators(converter.convertQuery(validated, false, true).project());
    if (mustEmit) {
      EmissionCheck.check(rel, converter.sawStream());
    }
    return new Plan(
        RowOperators.complete(rel),
        validator.getValidatedNodeType(validated),
        validator.getParameterRowType(validated),
        validator.getFieldOrigins(validated),
        validator.tables());
  }

  /** Plans a view's query, which may wait for ever by itself and yet be of use in another. */
  public Plan planView(SqlNode query) {
    return plan(query, false);
  }

  private static SqlNode validate(Validator validator, SqlNode query) {
    AggregateRewrites.rewrite(query);
    return validator.validate(query);
  }

  private RelRoot expandView(
      RelDataType rowType, String sql, List<String> schemaPath, @Nullable List<String> viewPath) {
    CalciteCatalogReader reader =
        schemaPath.isEmpty() ? catalog : catalog.withSchemaPath(schemaPath);
    Validator validator = new Validator(reader);
    return new Converter(this::expandView, validator, reader, cluster)
        .convertQuery(validate(validator, StatementParser.parseQuery(sql)), false, true);
  }

  private RelNode toBatchOperators(RelNode logical) {
    RelBuilder builder = RelFactories.LOGICAL_BUILDER.create(cluster, null);
    RelNode rel = logical;
    if (contains(rel, TableFunctionScan.class::isInstance)) {
      rel = apply(rel, List.of(SubQueryArguments.RULE));
    }
    // Loading Calcite's rules takes a while, and most queries need none of them.
    if (contains(rel, Planner::hasSubQuery)) {
      rel =
          apply(
              rel,
              List.of(
                  CoreRules.FILTER_SUB_QUERY_TO_CORRELATE,
                  CoreRules.PROJECT_SUB_QUERY_TO_CORRELATE,
                  CoreRules.JOIN_SUB_QUERY_TO_CORRELATE));
    }
    if (contains(rel, Correlate.class::isInstance)) {
      rel = Decorrelation.apply(rel, builder);
    }
    if (contains(rel, Join.class::isInstance)) {
      rel = apply(rel, List.of(CoreRules.FILTER_INTO_JOIN, CoreRules.JOIN_CONDITION_PUSH));
      rel = apply(rel, List.of(CoreRules.JOIN_PUSH_EXPRESSIONS));
    }
    rel = CheckedArithmetic.apply(rel);
    rel = new ColumnTrimmer(builder).trim(StreamScans.mark(rel));
    rel = apply(rel, BatchRules.STATEFUL);
    if (Overs.anyLeftIn(rel)) {
      rel = apply(rel, List.of(CoreRules.PROJECT_TO_LOGICAL_PROJECT_AND_WINDOW));
    }
    // Done later, this would add a MIN that loses NaN where RowOperatorRepairs cannot see it.
    if (contains(rel, Planner::isLeftWithDistinct)) {
      rel = apply(rel, List.of(CoreRules.AGGREGATE_EXPAND_DISTINCT_AGGREGATES));
    }
    return apply(rel, BatchRules.ROW_BY_ROW);
  }

  private static boolean isLeftWithDistinct(RelNode rel) {
    return rel instanceof Aggregate aggregate && aggregate.containsDistinctCall();
  }

  private static boolean hasSubQuery(RelNode rel) {
    return (rel instanceof Project project && RexUtil.SubQueryFinder.containsSubQuery(project))
        || (rel instanceof Filter filter && RexUtil.SubQueryFinder.containsSubQuery(filter))
        || (rel instanceof Join join && RexUtil.SubQueryFinder.containsSubQuery(join));
  }

  static boolean contains(RelNode rel, Predicate<RelNode> test) {
    return test.test(rel) || rel.getInputs().stream().anyMatch(input -> contains(input, test));
  }

  private static RelNode apply(RelNode rel, Collection<RelOptRule> rules) {
    HepProgram program =
        HepProgram.builder()
            .addMatchOrder(HepMatchOrder.BOTTOM_UP)
            .addRuleCollection(rules)
            .build();
    HepPlanner planner = new HepPlanner(program, null, true, null, RelOptCostImpl.FACTORY);
    planner.setRoot(rel);
    return planner.findBestExp();
  }
}
