package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibrary;
import org.apache.calcite.sql.fun.SqlLibraryOperatorTableFactory;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.util.ChainedSqlOperatorTable;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedTableFunction;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/** Finds a function in the catalogue, else in standard SQL, else in Calcite's PostgreSQL set. */
public final class FunctionTable implements SqlOperatorTable {
  public static final FunctionTable INSTANCE = new FunctionTable();

  private static final String FILTERED = "$FILTER";
  private static final SqlOperandTypeInference NO_INFERENCE = (binding, result, operands) -> {};

  private final Map<String, SqlOperator> operators = new ConcurrentHashMap<>();

  private FunctionTable() {}

  /** Returns the form of a catalogue aggregate that takes a FILTER condition as last operand. */
  public Optional<SqlOperator> filtered(String name) {
    return Catalogue.find(name)
        .filter(AggregateDefinition.class::isInstance)
        .flatMap(function -> find(name + FILTERED));
  }

  /** Returns the stand-in for a standard aggregate that Calcite gets wrong. */
  public Optional<SqlAggFunction> standIn(String name) {
    return find(name + "$").map(SqlAggFunction.class::cast);
  }

  /** Adds a schema's functions, except those that a model installed from the catalogue. */
  public SqlOperatorTable before(SqlOperatorTable schema) {
    return new ChainedSqlOperatorTable(List.of(this, schema)) {
      @Override
      public void lookupOperatorOverloads(
          SqlIdentifier name,
          @Nullable SqlFunctionCategory category,
          SqlSyntax syntax,
          List<SqlOperator> found,
          SqlNameMatcher matcher) {
        FunctionTable.this.lookupOperatorOverloads(name, category, syntax, found, matcher);
        if (!name.isSimple() || find(name.getSimple()).isEmpty()) {
          schema.lookupOperatorOverloads(name, category, syntax, found, matcher);
        }
      }
    };
  }

  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> found,
      SqlNameMatcher matcher) {
    Optional<SqlOperator> own =
        syntax == SqlSyntax.FUNCTION && name.isSimple() ? find(name.getSimple()) : Optional.empty();
    if (own.isPresent()) {
      found.add(own.get());
      return;
    }
    int before = found.size();
    SqlStdOperatorTable.instance().lookupOperatorOverloads(name, category, syntax, found, matcher);
    // Every column name is looked up too, and the library is slow to load.
    boolean mayBeColumn = category == null && syntax == SqlSyntax.FUNCTION;
    if (found.size() == before && !mayBeColumn) {
      SqlLibraryOperatorTableFactory.INSTANCE
          .getOperatorTable(SqlLibrary.POSTGRESQL)
          .lookupOperatorOverloads(name, category, syntax, found, matcher);
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    List<SqlOperator> all = new ArrayList<>();
    Catalogue.functions().forEach(function -> find(function.name()).ifPresent(all::add));
    all.addAll(SqlStdOperatorTable.instance().getOperatorList());
    return all;
  }

  private Optional<SqlOperator> find(String spelling) {
    String name = spelling.toUpperCase(Locale.ROOT);
    boolean filtered = name.endsWith(FILTERED);
    String function = filtered ? name.substring(0, name.length() - FILTERED.length()) : name;
    return Catalogue.find(function)
        .or(() -> StandardAggregates.find(name))
        .map(found -> operators.computeIfAbsent(name, key -> operator(key, found, filtered)));
  }

  private static SqlOperator operator(String name, FunctionDefinition function, boolean filtered) {
    SqlIdentifier id = new SqlIdentifier(name, SqlParserPos.ZERO);
    if (function instanceof AggregateDefinition definition) {
      CatalogueAggregate aggregate = new CatalogueAggregate(definition, 1, filtered, null);
      return new SqlUserDefinedAggFunction(
          id,
          SqlKind.OTHER_FUNCTION,
          binding -> aggregate.getReturnType(binding.getTypeFactory()),
          NO_INFERENCE,
          new CatalogueOperands(function.usage(), aggregate::signature),
          aggregate,
          false,
          false,
          Optionality.FORBIDDEN);
    }
    if (function instanceof ScalarDefinition definition) {
      CatalogueScalar scalar = new CatalogueScalar(definition, definition.parameters().size());
      return new SqlUserDefinedFunction(
          id,
          SqlKind.OTHER_FUNCTION,
          binding -> scalar.getReturnType(binding.getTypeFactory()),
          NO_INFERENCE,
          new CatalogueOperands(
              function.usage(), types -> definition.check(Arguments.typesOf(types))),
          scalar);
    }
    TableDefinition definition = (TableDefinition) function;
    return new SqlUserDefinedTableFunction(
        id,
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.CURSOR,
        NO_INFERENCE,
        new CatalogueOperands(
            function.usage(), types -> definition.check(Arguments.typesOf(types))),
        new CatalogueTable(definition));
  }
}
