package io.slidesql.frequency;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Keeps a moment with p above 0: the newest rows one by one, older rows in {@link Runs}, and one
 * tally of both. For p = 2, items give way to cells once there are more items than cells.
 */
final class RunCounter implements Counter {
  private static final int LOG_ROWS = 16_384;

  /** Rows that never leave lose nothing in a run, so there is no reason to keep many. */
  private static final int ENDLESS_LOG_ROWS = 256;

  private static final Comparator<Run> BY_POSITION =
      Comparator.<Run>comparingLong(run -> run.first).thenComparingLong(run -> run.last);

  private final Settings settings;
  private final Power power;
  private Log log = new Log();
  private List<Run> runs = new ArrayList<>();
  private Tally total;

  /** The length at which the older half of the log becomes runs. */
  private int logLimit;

  /** The entries of the runs that were made since neighbours were last joined. */
  private long unjoined;

  /** No run leaves while the window starts at or before this. */
  private long validThrough = Long.MAX_VALUE;

  RunCounter(Settings settings) {
    this.settings = settings;
    this.power = new Power(settings.p());
    this.total = new Tally(power, 0);
    this.logLimit = firstLogLimit();
  }

  private int firstLogLimit() {
    return settings.window().kind() == Window.Kind.ALL ? ENDLESS_LOG_ROWS : LOG_ROWS;
  }

  @Override
  public void add(long position, long item) {
    if (log.size() >= logLimit) {
      spill();
    }
    log.add(position, item);
    total.addItem(item, 1);
  }

  @Override
  public void expire(long start) {
    while (log.startsBefore(start)) {
      total.addItem(log.item(0), -1);
      log.removeOldest(1);
    }
    if (start > validThrough) {
      removeRunsBefore(start);
    }
    if (isEmpty()) {
      logLimit = firstLogLimit();
    }
  }

  private void removeRunsBefore(long start) {
    List<Run> kept = new ArrayList<>();
    for (Run run : runs) {
      if (run.middle() < start) {
        run.addTo(total, -1);
      } else {
        kept.add(run);
      }
    }
    setRuns(kept);
    if (runs.isEmpty()) {
      unjoined = 0;
      if (total.isHashed()) {
        recount(0);
      }
    }
  }

  private void spill() {
    int count = log.size() - logLimit / 2;
    List<Run> gathered = new Runs(log, settings, power, total.cells()).gather(count);
    if (gathered.isEmpty()) {
      logLimit = 2 * log.size();
    } else {
      log.removeOldest(count);
      addRuns(gathered);
    }
  }

  /** Adds runs whose rows the total already has. */
  private void addRuns(List<Run> added) {
    runs.addAll(added);
    if (!total.isHashed() && settings.cells() > 0 && total.items() > settings.cells()) {
      hash();
    }
    runs.sort(BY_POSITION);
    unjoined += entries(added);
    // Joining after growth by a fixed share keeps the time for each row constant.
    if (3 * unjoined > entries(runs)) {
      unjoined = 0;
      runs = new Runs(log, settings, power, total.cells()).join(runs);
    }
    setRuns(runs);
  }

  private static long entries(List<Run> runs) {
    return runs.stream().mapToLong(run -> run.entries).sum();
  }

  private void setRuns(List<Run> sorted) {
    runs = sorted;
    validThrough = runs.stream().mapToLong(Run::middle).min().orElse(Long.MAX_VALUE);
  }

  private void hash() {
    recount(settings.cells());
    runs.replaceAll(run -> new Run(run.first, run.last, unpack(run)));
  }

  private Tally unpack(Run run) {
    Tally tally = new Tally(power, total.cells());
    run.addTo(tally, 1);
    return tally;
  }

  private void recount(int cells) {
    total = new Tally(power, cells);
    addAllTo(total);
  }

  private void addAllTo(Tally tally) {
    runs.forEach(run -> run.addTo(tally, 1));
    for (int i = 0; i < log.size(); i++) {
      tally.addItem(log.item(i), 1);
    }
  }

  @Override
  public boolean isEmpty() {
    return log.size() == 0;
  }

  @Override
  public double estimate() {
    return total.value();
  }

  @Override
  public void merge(Counter counter) {
    RunCounter other = (RunCounter) counter;
    if (total.isHashed() != other.total.isHashed()) {
      (total.isHashed() ? other : this).hash();
    }
    other.addAllTo(total);
    log = log.union(other.log);
    if (!other.runs.isEmpty()) {
      addRuns(other.runs);
    }
    if (log.size() > logLimit) {
      spill();
    }
  }

  @Override
  public long sizeInBytes() {
    long packed = runs.stream().mapToLong(Run::sizeInBytes).sum();
    return 120 + log.sizeInBytes() + total.sizeInBytes() + packed;
  }

  @Override
  public void write(SketchWriter out) {
    log.write(out);
    out.writeInt(logLimit);
    out.writeBoolean(total.isHashed());
    out.writeInt(runs.size());
    for (Run run : runs) {
      out.writeLong(run.first);
      out.writeLong(run.last - run.first);
      unpack(run).write(out);
    }
    out.writeLong(unjoined);
  }

  static RunCounter read(SketchReader in, Settings settings, long start, long newest) {
    RunCounter counter = new RunCounter(settings);
    Log log = Log.read(in, start, newest);
    counter.log = log;
    counter.logLimit = in.readInt(counter.logLimit, Integer.MAX_VALUE);
    boolean hashed = in.readBoolean();
    int cells = hashed ? settings.cells() : 0;
    int count = in.readCount(3);
    in.check(!hashed || (cells > 0 && count > 0), "it has cells for no reason");
    for (int i = 0; i < count; i++) {
      long first = in.readLong();
      long last = first + in.readLong();
      Tally tally = new Tally(counter.power, cells);
      Tally.read(in, cells, tally::addKey);
      Run run = new Run(first, last, tally);
      in.check(
          first <= last
              && run.middle() >= start
              && log.size() > 0
              && last <= log.position(log.size() - 1)
              && (i == 0 || BY_POSITION.compare(counter.runs.get(i - 1), run) <= 0),
          "its runs are out of order");
      counter.runs.add(run);
    }
    counter.unjoined = in.readLong(0, Integer.MAX_VALUE);
    counter.setRuns(counter.runs);
    counter.recount(cells);
    return counter;
  }
}
