package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/** The summary of a window that no row leaves: one bucket. */
final class Total implements Summary {
  private final Moments all = new Moments();
  private final Cut cut = new Cut();

  static Total read(SketchReader in) {
    Total total = new Total();
    total.all.read(in);
    return total;
  }

  @Override
  public void add(long position, double value) {
    all.add(value);
  }

  @Override
  public void expire(long start) {}

  @Override
  public Cut cut(long start) {
    cut.setInside(all);
    return cut;
  }

  @Override
  public double typicalValue() {
    return all.anchor;
  }

  @Override
  public Summary merge(Summary other, long start) {
    all.add(((Total) other).all);
    return this;
  }

  @Override
  public int buckets() {
    return all.count > 0 ? 1 : 0;
  }

  @Override
  public long sizeInBytes() {
    return 24 + Moments.HEAP_BYTES + Cut.HEAP_BYTES;
  }

  @Override
  public void write(SketchWriter out) {
    all.write(out);
  }
}
