package io.slidesql.calcite.internal.file.cell;

/**
 * How one column is read.
 *
 * @param key its name in the header, or its key in JSON
 * @param name its name in SQL
 * @param maybeCodes whether it was inferred from whole numbers, which might yet prove to be codes
 */
public record ColumnSpec(
    String key,
    String name,
    CellType type,
    DecimalMark decimal,
    DateOrder dates,
    boolean maybeCodes) {

  /** Returns a reader for one thread, which may keep up to {@code cacheSlots} short strings. */
  public CellReader newReader(Notices notices, int cacheSlots) {
    return switch (type) {
      case VARCHAR -> new TextReader(notices, cacheSlots);
      case DOUBLE -> new DoubleReader(this);
      case BIGINT -> new LongReader(this);
      case TIMESTAMP, DATE -> new TimeReader(this, notices);
      case EPOCH_S, EPOCH_MS, EPOCH_US, EPOCH_NS, EXCEL_DATE -> new EpochReader(this, notices);
      case INTEGER, BOOLEAN, ARRAY -> new BoxedReader(this);
    };
  }

  BadCell looksLikeCode(String problem) {
    return BadCell.unclear(
        problem + ", but the first rows made this a column of numbers",
        "Add types=%s:varchar to keep it as it is, or declare another type".formatted(name));
  }
}
