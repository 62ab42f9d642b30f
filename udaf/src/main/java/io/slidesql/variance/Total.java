package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/** The summary of a window that no row leaves: one bucket. */
final class Total implements Summary {
  private final Cut all = new Cut();

  static Total read(SketchReader in) {
    Total total = new Total();
    total.all.inside.read(in);
    return total;
  }

  @Override
  public void add(long position, double value) {
    all.inside.add(value);
  }

  @Override
  public void expire(long start) {}

  @Override
  public Cut cut(long start) {
    return all;
  }

  @Override
  public double typicalValue() {
    return all.inside.anchor;
  }

  @Override
  public Summary merge(Summary other, long start) {
    all.add(other.cut(start));
    return this;
  }

  @Override
  public int buckets() {
    return all.inside.count > 0 ? 1 : 0;
  }

  @Override
  public long sizeInBytes() {
    return 16 + Cut.HEAP_BYTES;
  }

  @Override
  public void write(SketchWriter out) {
    all.inside.write(out);
  }
}
