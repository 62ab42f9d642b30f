package io.slidesql.calcite.internal.catalog;

import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.parse.Statement.Kind;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.store.Bytes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * All that is needed to make a named thing again.
 *
 * @param declared the columns as the statement gave them, if it did
 * @param required the names of the columns that are NOT NULL
 * @param query a view's query, or blank
 * @param byOperator whether it may reach what the policy would not allow
 * @param fields a stream's or a table's columns, whether declared or found
 * @param reads the names that a view's query reads
 */
public record Definition(
    Kind kind,
    String name,
    List<Field> declared,
    List<String> required,
    Map<String, String> options,
    String query,
    boolean byOperator,
    List<Field> fields,
    List<String> reads) {

  /** Takes a statement as it stands, with a path made absolute. */
  static Definition of(Statement.Create create, boolean byOperator) {
    List<Field> declared = ColumnTypes.fields(create.columns());
    Map<String, String> options = new TreeMap<>(create.options());
    try {
      options.computeIfPresent("path", (key, path) -> Path.of(path).toAbsolutePath().toString());
    } catch (InvalidPathException e) {
      throw new QueryException("the option path is not a path: " + e.getReason(), e);
    }
    return new Definition(
        create.kind(),
        create.name(),
        declared,
        create.columns().stream()
            .filter(Statement.ColumnDefinition::required)
            .map(Statement.ColumnDefinition::name)
            .toList(),
        options,
        Objects.requireNonNullElse(create.query(), ""),
        byOperator,
        declared,
        List.of());
  }

  Definition withFields(List<Field> found) {
    return new Definition(kind, name, declared, required, options, query, byOperator, found, reads);
  }

  Definition withReads(List<String> names) {
    return new Definition(
        kind, name, declared, required, options, query, byOperator, fields, names);
  }

  /** Returns whether the same statement gives both. */
  boolean saysTheSameAs(Definition other) {
    return kind == other.kind
        && declared.equals(other.declared)
        && required.equals(other.required)
        && options.equals(other.options)
        && query.strip().equals(other.query.strip());
  }

  byte[] toBytes() {
    return Bytes.of(
        out -> {
          Bytes.writeText(out, kind.name());
          Bytes.writeText(out, name);
          writeFields(out, declared);
          writeTexts(out, required);
          writeTexts(out, options.keySet());
          writeTexts(out, options.values());
          Bytes.writeText(out, query);
          out.writeBoolean(byOperator);
          writeFields(out, fields);
          writeTexts(out, reads);
        });
  }

  static Definition of(byte[] saved) throws IOException {
    DataInput in = Bytes.reader(saved);
    return new Definition(
        Kind.valueOf(Bytes.readText(in)),
        Bytes.readText(in),
        readFields(in),
        readTexts(in),
        pairs(readTexts(in), readTexts(in)),
        Bytes.readText(in),
        in.readBoolean(),
        readFields(in),
        readTexts(in));
  }

  private static void writeFields(DataOutput out, List<Field> fields) throws IOException {
    out.writeInt(fields.size());
    for (Field field : fields) {
      Bytes.writeText(out, field.name());
      Bytes.writeText(out, field.type().name());
      out.writeInt(field.precision());
      out.writeInt(field.scale());
    }
  }

  private static List<Field> readFields(DataInput in) throws IOException {
    List<Field> fields = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      fields.add(
          new Field(
              Bytes.readText(in),
              SqlTypeName.valueOf(Bytes.readText(in)),
              in.readInt(),
              in.readInt()));
    }
    return fields;
  }

  private static void writeTexts(DataOutput out, Collection<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      Bytes.writeText(out, text);
    }
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(Bytes.readText(in));
    }
    return texts;
  }

  private static Map<String, String> pairs(List<String> keys, List<String> values) {
    Map<String, String> pairs = new TreeMap<>();
    for (int i = 0; i < keys.size(); i++) {
      pairs.put(keys.get(i), values.get(i));
    }
    return pairs;
  }

  /** Leaves out the options, which may hold a password. */
  @Override
  public String toString() {
    return kind.noun() + " " + name;
  }
}
