package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Merged histograms whose buckets overlap in time. Joining such buckets would add to the error, so
 * each histogram stays in a lane of its own. There is always one; only an only one may be empty.
 */
final class Lanes implements Summary {
  /** A new lane is tried against only so many, which keeps a long merge linear. */
  private static final int CANDIDATES = 64;

  private final List<Histogram> lanes;
  private final Cut cut = new Cut();
  private final Moments inside = new Moments();
  private final Moments scratch = new Moments();
  private long start = Long.MIN_VALUE;

  Lanes(List<Histogram> lanes) {
    this.lanes = new ArrayList<>(lanes);
  }

  static Summary read(SketchReader in, Accuracy accuracy, long start, long newest) {
    int count = in.readCount(4);
    in.check(count == 1 || (count > 1 && !accuracy.countsRows), "its lanes do not add up");
    List<Histogram> lanes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      lanes.add(Histogram.readLane(in, accuracy, start, newest));
      in.check(count == 1 || !lanes.get(i).isEmpty(), "a lane is empty");
    }
    return count == 1 ? lanes.get(0) : new Lanes(lanes);
  }

  @Override
  public void add(long position, double value) {
    lanes.get(0).add(position, value);
  }

  @Override
  public void expire(long start) {
    if (start == this.start) {
      return;
    }
    this.start = start;
    for (int i = lanes.size() - 1; i >= 0; i--) {
      lanes.get(i).expire(start);
      if (lanes.get(i).isEmpty() && lanes.size() > 1) {
        lanes.remove(i);
      }
    }
  }

  @Override
  public Cut cut(long start) {
    inside.set(0, 0, 0, 0);
    cut.clearEdge();
    for (int i = 0; i < lanes.size(); i++) {
      cut.add(lanes.get(i).cut(start), inside, scratch);
    }
    return cut;
  }

  @Override
  public Summary merge(Summary other, long start) {
    for (Histogram lane : other instanceof Lanes many ? many.lanes : List.of((Histogram) other)) {
      if (lanes.get(0).isEmpty()) {
        lanes.set(0, lane);
      } else if (!lane.isEmpty()) {
        place(lane, start);
      }
    }
    return lanes.size() == 1 ? lanes.get(0) : this;
  }

  private void place(Histogram lane, long start) {
    for (int i = Math.max(0, lanes.size() - CANDIDATES); i < lanes.size(); i++) {
      Histogram held = lanes.get(i);
      if (held.canPrecede(lane)) {
        lanes.set(i, held.followedBy(lane, start));
        return;
      }
      if (lane.canPrecede(held)) {
        lanes.set(i, lane.followedBy(held, start));
        return;
      }
    }
    lanes.add(lane);
  }

  @Override
  public double typicalValue() {
    return lanes.get(0).typicalValue();
  }

  @Override
  public int buckets() {
    return lanes.stream().mapToInt(Histogram::buckets).sum();
  }

  @Override
  public long sizeInBytes() {
    return lanes.stream().mapToLong(Histogram::sizeInBytes).sum();
  }

  @Override
  public void write(SketchWriter out) {
    out.writeInt(lanes.size());
    lanes.forEach(lane -> lane.writeLane(out));
  }
}
