package io.slidesql.calcite.internal.metadata;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.Parameter;
import io.slidesql.internal.function.ResultType;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.TableDefinition;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;

/** Lists the catalogue's functions, which are in no schema, and their arguments and results. */
public final class FunctionListings {
  private record Part(String name, int role, JDBCType type, int position) {}

  private FunctionListings() {}

  public static MetadataRows functions(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String pattern) {
    MetadataRows listing = new MetadataRows(MetaImpl.MetaFunction.class);
    for (FunctionDefinition function : matching(catalog, schemaPattern, pattern)) {
      int type =
          function instanceof TableDefinition
              ? DatabaseMetaData.functionReturnsTable
              : DatabaseMetaData.functionNoTable;
      String remarks = function.usage() + ": " + function.help();
      listing.add(null, null, function.name(), remarks, (short) type, function.name());
    }
    return listing;
  }

  public static MetadataRows columns(
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String functionPattern,
      @Nullable String columnPattern) {
    MetadataRows listing = new MetadataRows(MetaImpl.MetaFunctionColumn.class);
    for (FunctionDefinition function : matching(catalog, schemaPattern, functionPattern)) {
      for (Part part : partsOf(function)) {
        if (NamePattern.matches(columnPattern, part.name())) {
          listing.add(
              null,
              null,
              function.name(),
              part.name(),
              (short) part.role(),
              part.type().getVendorTypeNumber(),
              part.type() == JDBCType.OTHER ? "ANY" : part.type().getName(),
              null,
              null,
              null,
              null,
              (short) DatabaseMetaData.functionNullable,
              null,
              null,
              part.position(),
              "YES",
              function.name());
        }
      }
    }
    return listing;
  }

  private static List<FunctionDefinition> matching(
      @Nullable String catalog, @Nullable String schemaPattern, @Nullable String pattern) {
    return Catalogue.functions().stream()
        .filter(function -> NamePattern.anyCatalog(catalog))
        .filter(function -> NamePattern.matches(schemaPattern, ""))
        .filter(function -> NamePattern.matches(pattern, function.name()))
        .sorted(Comparator.comparing(FunctionDefinition::name))
        .toList();
  }

  private static List<Part> partsOf(FunctionDefinition function) {
    List<Part> parts = new ArrayList<>();
    if (function instanceof AggregateDefinition aggregate) {
      parts.add(result(aggregate.result()));
      addArgument(parts, aggregate.input().name(), typeOf(aggregate.input()));
      aggregate.constants().forEach(name -> addArgument(parts, name, JDBCType.DOUBLE));
      if (aggregate.windowed()) {
        addArgument(parts, "last", JDBCType.OTHER);
        addArgument(parts, "time", JDBCType.OTHER);
        addArgument(parts, "options", JDBCType.VARCHAR);
      }
    } else if (function instanceof ScalarDefinition scalar) {
      parts.add(result(scalar.result()));
      scalar.parameters().forEach(own -> addArgument(parts, own.name(), typeOf(own)));
    } else if (function instanceof TableDefinition table) {
      addArgument(parts, table.parameter().name(), typeOf(table.parameter()));
      for (TableDefinition.Column column : table.columns()) {
        parts.add(
            new Part(
                column.name(),
                DatabaseMetaData.functionColumnResult,
                typeOf(column.type()),
                parts.size()));
      }
    }
    return parts;
  }

  private static Part result(ResultType type) {
    return new Part("result", DatabaseMetaData.functionReturn, typeOf(type), 0);
  }

  private static void addArgument(List<Part> parts, String name, JDBCType type) {
    int position = parts.isEmpty() ? 1 : parts.get(parts.size() - 1).position() + 1;
    parts.add(new Part(name, DatabaseMetaData.functionColumnIn, type, position));
  }

  private static JDBCType typeOf(ResultType type) {
    return type == ResultType.JSON ? JDBCType.VARCHAR : JDBCType.valueOf(type.name());
  }

  private static JDBCType typeOf(Parameter parameter) {
    return switch (parameter.kind()) {
      case NUMBER -> JDBCType.DOUBLE;
      case MODEL -> JDBCType.VARCHAR;
      case SKETCH -> JDBCType.VARBINARY;
      default -> JDBCType.OTHER;
    };
  }
}
