package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.source.Field;

/**
 * How one column is read.
 *
 * @param key its name in the header, or its key in JSON
 * @param field its name and type in SQL
 */
public record ColumnSpec(
    String key,
    Field field,
    CellType type,
    DecimalMark decimal,
    DateOrder dates,
    Codes codes,
    boolean composesAccents) {

  /** What becomes of digits that a number would spoil, such as 007. */
  public enum Codes {
    /** The user or a fraction has shown that the column holds numbers. */
    READ,
    /** The type was inferred from whole numbers, and is part of a definition now. */
    REPORT,
    /** The type was inferred from whole numbers, and the query can be run again with another. */
    REFUSE
  }

  public String name() {
    return field.name();
  }

  /** Returns a reader for one thread, which may keep up to {@code cacheSlots} short strings. */
  public CellReader newReader(Notices notices, int cacheSlots) {
    return switch (type) {
      case VARCHAR -> new TextReader(notices, cacheSlots, composesAccents);
      case DOUBLE -> new DoubleReader(this, notices);
      case BIGINT -> new LongReader(this, notices);
      case TIMESTAMP, DATE -> new TimeReader(this, notices);
      case EPOCH_S, EPOCH_MS, EPOCH_US, EPOCH_NS, EXCEL_DATE -> new EpochReader(this, notices);
      case INTEGER, SMALLINT, TINYINT, DECIMAL, REAL, BOOLEAN, TIME, ARRAY ->
          new BoxedReader(this, notices);
    };
  }

  void refuseOrReportCode(String text, String problem, Notices notices) {
    if (codes == Codes.REFUSE) {
      throw BadCell.unclear(
          problem + ", but the first rows made this a column of numbers",
          "Add types=%s:varchar to keep it as it is, or declare another type".formatted(name()));
    }
    notices.add(
        Notices.Kind.CODE,
        () -> "%s in column %s, which %s,".formatted(Texts.quote(text), name(), problem));
  }
}
