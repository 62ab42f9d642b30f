package io.slidesql.calcite.internal.source;

import io.slidesql.calcite.internal.batch.BatchCursor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** A program's records as rows, with a column for each component. */
public final class RecordSource<R extends Record> implements Source {
  private record Component(Field field, Method accessor, UnaryOperator<Object> toSql) {}

  private final String name;
  private final List<Component> components = new ArrayList<>();
  private final Iterable<? extends R> records;
  private final boolean endless;

  public RecordSource(String name, Class<R> type, Iterable<? extends R> records, boolean endless) {
    this.name = name;
    this.records = records;
    this.endless = endless;
    for (RecordComponent component : type.getRecordComponents()) {
      components.add(describe(component));
    }
  }

  private static Component describe(RecordComponent component) {
    return switch (component.getType().getTypeName()) {
      case "double", "java.lang.Double", "float", "java.lang.Float" ->
          as(component, SqlTypeName.DOUBLE, value -> value);
      case "long", "java.lang.Long" -> as(component, SqlTypeName.BIGINT, value -> value);
      case "int", "java.lang.Integer" -> as(component, SqlTypeName.INTEGER, value -> value);
      case "boolean", "java.lang.Boolean" -> as(component, SqlTypeName.BOOLEAN, value -> value);
      case "java.lang.String" -> as(component, SqlTypeName.VARCHAR, value -> value);
      case "java.time.Instant" ->
          as(component, SqlTypeName.TIMESTAMP, value -> ((Instant) value).toEpochMilli());
      case "java.time.LocalDateTime" ->
          as(
              component,
              SqlTypeName.TIMESTAMP,
              value -> ((LocalDateTime) value).toInstant(ZoneOffset.UTC).toEpochMilli());
      case "java.time.LocalDate" ->
          as(
              component,
              SqlTypeName.DATE,
              value -> Math.toIntExact(((LocalDate) value).toEpochDay()));
      case "double[]" ->
          as(
              component,
              SqlTypeName.ARRAY,
              value -> Arrays.stream((double[]) value).boxed().toList());
      default ->
          throw new IllegalArgumentException(
              ("%s.%s is a %s; a column must be a double, float, long, int, boolean, String,"
                      + " Instant, LocalDateTime, LocalDate or double[]")
                  .formatted(
                      component.getDeclaringRecord().getSimpleName(),
                      component.getName(),
                      component.getType().getTypeName()));
    };
  }

  private static Component as(
      RecordComponent component, SqlTypeName type, UnaryOperator<Object> toSql) {
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    return new Component(new Field(component.getName(), type), accessor, toSql);
  }

  @Override
  public List<Field> fields() {
    return components.stream().map(Component::field).toList();
  }

  @Override
  public boolean endless() {
    return endless;
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    return new RowPump(
        name,
        () -> Linq4j.transform(Linq4j.<R>iterableEnumerator(records), this::row),
        fields().stream().map(Field::type).toList(),
        wanted,
        context);
  }

  private @Nullable Object[] row(R record) {
    @Nullable Object[] row = new Object[components.size()];
    for (int i = 0; i < row.length; i++) {
      Component component = components.get(i);
      try {
        Object value = component.accessor().invoke(record);
        row[i] = value == null ? null : component.toSql().apply(value);
      } catch (IllegalAccessException | InvocationTargetException e) {
        throw new QueryException("cannot read " + component.accessor(), e);
      }
    }
    return row;
  }
}
