package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.follow.Delivery;
import io.slidesql.calcite.internal.follow.FollowedStream;
import io.slidesql.calcite.internal.follow.Follower;
import io.slidesql.calcite.internal.live.Budget;
import io.slidesql.calcite.internal.live.Durable;
import io.slidesql.calcite.internal.live.InsertedStream;
import io.slidesql.calcite.internal.live.Journal;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.live.Status;
import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.Execution;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.store.Bytes;
import java.io.DataInput;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * A GROUP BY that is kept current. What lies beneath it runs as rows come, and what lies above it
 * runs when the view is read.
 *
 * <p>Its parts are its shape with its copies of tables, then its place in a followed stream, then
 * those of {@link ViewState}.
 */
public final class MaterializedView implements Source, Durable, InsertedStream.Sink {
  private static final int OWN_PARTS = 2;

  private final long id;
  private final String name;
  private final Source stream;
  private final String streamName;
  private final Journal journal;
  private final Budget.Account account;
  private final TableCopies copies = new TableCopies();
  private final ViewState state;
  private final BatchRel above;
  private final String shape;
  private final @Nullable Follower follower;
  private boolean copiesSaved;
  private byte[] position = {};
  private volatile @Nullable String ending;

  public MaterializedView(
      long id,
      String name,
      ViewPlan plan,
      Supplier<Execution> executions,
      Journal journal,
      Budget budget) {
    this.id = id;
    this.name = name;
    this.stream = plan.scan().source();
    this.streamName = plan.scan().name();
    this.journal = journal;
    this.account = budget.newAccount();
    if (!(stream instanceof InsertedStream || stream instanceof FollowedStream)) {
      throw new QueryException(
          ("a materialized view cannot read %s, which keeps no position; make a stream with CREATE"
                  + " STREAM and INSERT the rows")
              .formatted(streamName));
    }
    Pipeline pipeline = Pipeline.of(plan, copies, executions);
    this.state = new ViewState(plan, pipeline);
    Inlet answers = new Inlet(plan.aggregate(), run -> BatchCursor.of(state.read(run)));
    this.above =
        (BatchRel) Inlet.substitute(plan.root(), r -> r.equals(plan.aggregate()) ? answers : r);
    this.shape =
        "%s %d %s"
            .formatted(
                fieldsOf(answers).stream().map(Field::type).toList(),
                pipeline.clockCount(),
                copies.shape());
    this.follower =
        stream instanceof FollowedStream followed ? new Follower(name, followed, new Fed()) : null;
  }

  /** Gives a new view its copies of tables and its place in the stream. */
  public void begin(QueryContext context) {
    copies.fill(context, account.limit());
    if (stream instanceof FollowedStream followed) {
      position = followed.startingPosition();
    }
  }

  /** Has inserted rows reach the view from now on. */
  public void attach() {
    measure();
    if (stream instanceof InsertedStream inserted) {
      inserted.attach(this);
    }
  }

  /** Returns what reads a file or a topic for this view, if that is where its rows come from. */
  public Optional<Follower> follower() {
    return Optional.ofNullable(follower);
  }

  /** Refuses further use, for a reason that follows the name in a message. */
  public void end(String reason) {
    ending = reason;
    account.set(0);
    if (stream instanceof InsertedStream inserted) {
      inserted.detach(this);
    }
  }

  public String streamName() {
    return streamName;
  }

  public Source stream() {
    return stream;
  }

  @Override
  public void checkRoom() {
    String excess = account.excess(0);
    if (!excess.isEmpty()) {
      throw new QueryException(
          ("the materialized view %s holds %s and takes no more rows: %s; drop a view, or restart"
                  + " with a higher limit")
              .formatted(name, Rows.describeBytes(account.bytes()), excess));
    }
  }

  private void measure() {
    account.set(copies.sizeInBytes() + state.sizeInBytes());
  }

  @Override
  public void add(List<Batch> rows) {
    state.add(rows);
    measure();
  }

  @Override
  public List<Field> fields() {
    return fieldsOf(above);
  }

  private static List<Field> fieldsOf(RelNode rel) {
    return rel.getRowType().getFieldList().stream()
        .map(field -> new Field(field.getName(), field.getType().getSqlTypeName()))
        .toList();
  }

  @Override
  public boolean endless() {
    return false;
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    checkNotEnded();
    if (follower != null && !follower.trouble().isEmpty()) {
      context.warn(this, name + " is not current: " + follower.trouble());
    } else if (follower != null && !follower.hasCaughtUp()) {
      context.warn(this, name + " is not current: it is still reading its stream's earlier rows");
    }
    return above.open((Execution) context).map(batch -> Rows.only(batch, wanted));
  }

  private void checkNotEnded() {
    if (ending != null) {
      throw new QueryException("the materialized view " + name + " " + ending);
    }
  }

  public Status status() {
    Status own = state.status();
    String trouble = follower == null ? "" : follower.trouble();
    try {
      checkRoom();
    } catch (QueryException full) {
      trouble = String.valueOf(full.getMessage());
    }
    return new Status(
        own.rows(),
        own.lateRows(),
        own.badRows(),
        own.heldRows(),
        own.keys(),
        account.bytes(),
        trouble.isEmpty() ? own.error() : trouble);
  }

  @Override
  public void saveChanges(BiConsumer<Integer, byte[]> parts) {
    if (!copiesSaved) {
      parts.accept(
          0,
          Bytes.of(
              out -> {
                Bytes.writeText(out, shape);
                copies.save(out);
              }));
      copiesSaved = true;
    }
    parts.accept(1, position);
    state.saveChanges((index, part) -> parts.accept(OWN_PARTS + index, part));
  }

  @Override
  public void restore(List<byte[]> parts) throws IOException {
    DataInput in = Bytes.reader(parts.get(0));
    String saved = Bytes.readText(in);
    if (!saved.equals(shape)) {
      throw new QueryException(
          "its query or its tables had the types %s, but now have %s".formatted(saved, shape));
    }
    copies.restore(in);
    copiesSaved = true;
    position = parts.get(1);
    state.restore(parts.subList(OWN_PARTS, parts.size()));
  }

  @Override
  public void redo(DataInput change) throws IOException {
    take(Delivery.read(change, stream.fields()));
  }

  private void take(Delivery delivery) {
    state.report(delivery.skipped(), delivery.notice());
    add(delivery.rows());
    position = delivery.position();
  }

  /** Logs followed rows as it does inserted ones, since a file or a topic may not keep them. */
  private final class Fed implements Follower.Target {
    @Override
    public byte[] position() {
      return position;
    }

    @Override
    public void deliver(Delivery delivery) {
      journal.commit(
          id, state, new Journal.Change(this::admit, delivery::writeTo, () -> take(delivery)));
    }

    private void admit() {
      checkNotEnded();
      checkRoom();
    }
  }
}
