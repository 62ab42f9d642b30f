package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.CellType;
import io.slidesql.calcite.internal.file.cell.DateOrder;
import io.slidesql.calcite.internal.file.cell.DecimalMark;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about how records are written. Null leaves a thing to be detected.
 *
 * @param json whether the records are JSON rather than delimited text
 * @param quotes whether double quotes enclose cells
 * @param skip how many lines stand above the table
 * @param composesAccents whether a letter and its separate accent become one character
 * @param missing a further spelling of NULL
 * @param types types by column name; the name {@code *} stands for all others
 * @param columnsDeclared whether columns that are known already are the user's, not inferred
 *     earlier
 * @param skipErrors whether a bad row is counted and left out, rather than ending the query
 */
public record ReadOptions(
    @Nullable Boolean json,
    @Nullable Character delimiter,
    boolean quotes,
    @Nullable Boolean header,
    @Nullable Integer skip,
    boolean composesAccents,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dates,
    @Nullable String missing,
    Map<String, CellType> types,
    boolean columnsDeclared,
    boolean skipErrors) {}
