package io.slidesql.internal.cluster.exact;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Summarizer;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/** Keeps the points themselves, oldest first. Other methods use it as their buffer. */
public final class ExactSummarizer implements Summarizer {
  private Points points;
  private int head;

  public ExactSummarizer(int dimensions) {
    points = new Points(dimensions);
  }

  public static ExactSummarizer read(SketchReader in, int dimensions) {
    ExactSummarizer exact = new ExactSummarizer(dimensions);
    double[] point = new double[dimensions];
    int count = in.readCount(Double.BYTES * dimensions);
    long position = 0;
    for (int i = 0; i < count; i++) {
      Points.readCoordinates(in, point);
      long previous = position;
      position += in.readLong();
      in.check(i == 0 || position >= previous, "points are out of order");
      exact.add(position, point);
    }
    return exact;
  }

  @Override
  public void add(long position, double[] point) {
    if (points.size() == points.capacity() && head > points.size() / 4) {
      points.remove(0, head);
      points.trim();
      head = 0;
    }
    points.add(point, 1, position);
  }

  @Override
  public void expire(long start) {
    head = firstFrom(start);
  }

  @Override
  public Summary summary(long start) {
    Points window = new Points(points.dimensions(), stored());
    copyTo(window, start);
    return new Summary(window, 0);
  }

  /** Appends the points from {@code start} on to a list. */
  public void copyTo(Points target, long start) {
    target.addAll(points, firstFrom(start), points.size());
  }

  /** Moves the oldest {@code count} points to the end of a list. */
  public void drainTo(Points target, int count) {
    target.addAll(points, head, head + count);
    head += count;
  }

  @Override
  public long count() {
    return stored();
  }

  @Override
  public int stored() {
    return points.size() - head;
  }

  @Override
  public void merge(Summarizer summarizer) {
    ExactSummarizer other = (ExactSummarizer) summarizer;
    Points merged = new Points(points.dimensions(), stored() + other.stored());
    int mine = head;
    for (int theirs = other.head; theirs < other.points.size(); theirs++) {
      while (mine < points.size() && points.newest(mine) <= other.points.newest(theirs)) {
        merged.add(points, mine++, 1);
      }
      merged.add(other.points, theirs, 1);
    }
    merged.addAll(points, mine, points.size());
    points = merged;
    head = 0;
  }

  @Override
  public void write(SketchWriter out) {
    out.writeInt(stored());
    for (int i = head; i < points.size(); i++) {
      for (int d = 0; d < points.dimensions(); d++) {
        out.writeDouble(points.column(d)[i]);
      }
      out.writeLong(points.newest(i) - (i == head ? 0 : points.newest(i - 1)));
    }
  }

  @Override
  public long sizeInBytes() {
    return 24 + points.sizeInBytes();
  }

  private int firstFrom(long start) {
    int first = head;
    while (first < points.size() && points.newest(first) < start) {
      first++;
    }
    return first;
  }
}
