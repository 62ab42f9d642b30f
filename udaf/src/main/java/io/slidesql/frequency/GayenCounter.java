package io.slidesql.frequency;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.histogram.BackwardPass;
import io.slidesql.internal.histogram.SmoothHistogram;
import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Theorem 3 and section 3.1 of Gayen and Vinodchandran, "New Algorithms for Distributed Sliding
 * Windows" (2018), on one stream. Rows are buffered in blocks. A backward pass over a full block
 * finds the indices where the moment drops by a fixed ratio, an {@link Instance} runs from each,
 * and the one whose index last precedes the window gives the answer.
 *
 * <p>It departs from the paper in three ways. The ratio is 1 + epsilon / 2 for every p, where the
 * proof for p above 1 asks for 1 + (epsilon / p)^p and so for tens of thousands of instances.
 * Instances are fed a block at a time, since only one is asked in between. And they are ordinary
 * stream summaries, since there is no coordinator to keep informed.
 */
final class GayenCounter implements Counter {
  /** The indices of one site or period. Only the first lane is fed new blocks. */
  private static final class Lane {
    final SmoothHistogram<Instance> indices;

    /** The position of the newest row that the instances were fed. */
    long newest;

    Lane(SmoothHistogram<Instance> indices, long newest) {
      this.indices = indices;
      this.newest = newest;
    }
  }

  private final Settings settings;
  private final Power power;
  private final List<Lane> lanes = new ArrayList<>();

  /** Whether the first lane is of the rows just before the buffer, which a merge undoes. */
  private boolean firstLaneIsOpen;

  private Log buffer = new Log();
  private Tally buffered;

  /** The answering instances and the buffer together; worked out when first asked for. */
  private @Nullable Instance answering;

  GayenCounter(Settings settings) {
    this.settings = settings;
    this.power = new Power(settings.p());
    this.buffered = new Tally(power, 0);
  }

  @Override
  public void add(long position, long item) {
    buffer.add(position, item);
    buffered.addItem(item, 1);
    if (answering != null) {
      answering.add(item, 1);
    }
    if (buffer.size() >= settings.block()) {
      closeBlock();
    }
  }

  private void closeBlock() {
    if (!firstLaneIsOpen) {
      lanes.add(0, new Lane(new SmoothHistogram<>(), Long.MIN_VALUE));
      firstLaneIsOpen = true;
    }
    Lane lane = lanes.get(0);
    feedBuffer(lane.indices);
    double ratio = 1 + settings.edgeError();
    Block block = new Block(lane.newest);
    if (settings.window().kind() != Window.Kind.ALL) {
      BackwardPass.open(block, BackwardPass.indices(block, ratio), lane.indices);
      lane.indices.prune((older, newer) -> older.value() <= ratio * newer.value());
    } else if (lane.indices.size() == 0) {
      BackwardPass.open(block, BitSet.valueOf(new long[] {1}), lane.indices);
    }
    lane.newest = buffer.position(buffer.size() - 1);
    buffer.removeOldest(buffer.size());
    buffered = new Tally(power, 0);
    answering = null;
  }

  private void feedBuffer(SmoothHistogram<Instance> indices) {
    long[] items = buffered.sortedItems();
    long[] rows = Arrays.stream(items).map(buffered::rowsOf).toArray();
    for (int index = 0; index < indices.size(); index++) {
      Instance instance = indices.get(index);
      for (int i = 0; i < items.length; i++) {
        instance.add(items[i], rows[i]);
      }
    }
  }

  @Override
  public void expire(long start) {
    while (buffer.startsBefore(start)) {
      buffered.addItem(buffer.item(0), -1);
      buffer.removeOldest(1);
      answering = null;
    }
    for (int i = lanes.size() - 1; i >= 0; i--) {
      Lane lane = lanes.get(i);
      if (lane.newest < start) {
        lanes.remove(i);
        firstLaneIsOpen &= i > 0;
        answering = null;
      } else if (lane.indices.covering(start) > 0) {
        lane.indices.expire(start);
        answering = null;
      }
    }
  }

  @Override
  public boolean isEmpty() {
    return lanes.isEmpty() && buffer.size() == 0;
  }

  @Override
  public double estimate() {
    if (lanes.isEmpty()) {
      return buffered.value();
    }
    if (answering == null) {
      answering = new Instance(settings, power);
      for (Lane lane : lanes) {
        answering.addAll(lane.indices.get(0));
      }
      buffered.forEach(answering::add);
    }
    return answering.value();
  }

  @Override
  public void merge(Counter counter) {
    GayenCounter other = (GayenCounter) counter;
    // Pruning indices of different lanes against each other would add up their errors.
    lanes.addAll(other.lanes);
    firstLaneIsOpen &= other.buffer.size() == 0 || other.buffer.position(0) >= newestInFirstLane();
    buffer = buffer.union(other.buffer);
    buffered.addAll(other.buffered);
    answering = null;
    if (buffer.size() >= settings.block()) {
      closeBlock();
    }
  }

  private long newestInFirstLane() {
    return lanes.isEmpty() ? Long.MIN_VALUE : lanes.get(0).newest;
  }

  @Override
  public long sizeInBytes() {
    long bytes = 96 + buffer.sizeInBytes() + buffered.sizeInBytes();
    for (Lane lane : lanes) {
      for (int i = 0; i < lane.indices.size(); i++) {
        bytes += 32 + lane.indices.get(i).sizeInBytes();
      }
    }
    return bytes + (answering == null ? 0 : answering.sizeInBytes());
  }

  @Override
  public void write(SketchWriter out) {
    buffer.write(out);
    out.writeInt(lanes.size());
    for (Lane lane : lanes) {
      lane.indices.write(out, Instance::write);
      out.writeLong(lane.newest);
    }
    out.writeBoolean(firstLaneIsOpen);
  }

  static GayenCounter read(SketchReader in, Settings settings, long start, long newest) {
    GayenCounter counter = new GayenCounter(settings);
    counter.buffer = Log.read(in, start, newest);
    for (int i = 0; i < counter.buffer.size(); i++) {
      counter.buffered.addItem(counter.buffer.item(i), 1);
    }
    for (int left = in.readCount(5); left > 0; left--) {
      SmoothHistogram<Instance> indices =
          SmoothHistogram.read(in, reader -> Instance.read(reader, settings, counter.power));
      long laneNewest = in.readLong(start, newest);
      in.check(
          indices.size() > 0 && indices.before(indices.size() - 1) <= laneNewest,
          "its indices are out of order");
      counter.lanes.add(new Lane(indices, laneNewest));
    }
    counter.firstLaneIsOpen = in.readBoolean();
    in.check(
        !counter.firstLaneIsOpen
            || !(counter.lanes.isEmpty()
                || counter.buffer.startsBefore(counter.newestInFirstLane())),
        "its lanes do not add up");
    return counter;
  }

  private final class Block implements BackwardPass.Block<Instance> {
    private final long beforeFirst;

    Block(long beforeFirst) {
      this.beforeFirst = beforeFirst;
    }

    @Override
    public int rows() {
      return buffer.size();
    }

    @Override
    public long before(int row) {
      return row == 0 ? beforeFirst : buffer.position(row - 1);
    }

    @Override
    public Instance create() {
      return new Instance(settings, power);
    }

    @Override
    public void add(Instance instance, int row) {
      instance.add(buffer.item(row), 1);
    }

    @Override
    public double value(Instance instance) {
      return instance.value();
    }

    @Override
    public Instance copy(Instance instance) {
      Instance copy = create();
      copy.addAll(instance);
      return copy;
    }
  }
}
