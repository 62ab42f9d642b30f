package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.rel.BatchRel;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * A query that is ready to run.
 *
 * @param origins for each column that is a table's own, the schema, table and column names
 * @param tables the schema and name of each table or view that the text names
 */
public record Plan(
    BatchRel root,
    RelDataType rowType,
    RelDataType parameterType,
    List<@Nullable List<String>> origins,
    Set<List<String>> tables) {}
