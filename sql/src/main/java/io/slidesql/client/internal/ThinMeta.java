package io.slidesql.client.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import io.slidesql.calcite.internal.driver.DriverException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.proto.Responses;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** Runs a connection's statements on the server. */
public final class ThinMeta extends ThinListings {
  /** For requests that the server answers within a second or so, rows or none. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Map<Integer, List<String>> warnings = new ConcurrentHashMap<>();
  private volatile @Nullable ConnectionProperties settings;
  private volatile boolean closed;

  public ThinMeta(AvaticaConnection connection) {
    super(connection);
  }

  /** The server takes no properties, and the password travels in a header. */
  @Override
  public void openConnection(ConnectionHandle handle, Map<String, String> properties) {
    transport.send(
        Requests.OpenConnectionRequest.newBuilder().setConnectionId(handle.id).build(),
        Responses.OpenConnectionResponse.parser(),
        null,
        PATIENCE);
  }

  @Override
  public ConnectionProperties connectionSync(ConnectionHandle handle, ConnectionProperties wanted) {
    ConnectionProperties known = settings;
    return wanted.isEmpty() && known != null ? known : sync(wanted, PATIENCE);
  }

  private ConnectionProperties sync(ConnectionProperties wanted, Duration timeout) {
    Message request =
        Requests.ConnectionSyncRequest.newBuilder()
            .setConnectionId(connection.id)
            .setConnProps(wanted.toProto())
            .build();
    ConnectionProperties all =
        ConnectionPropertiesImpl.fromProto(
            transport
                .send(request, Responses.ConnectionSyncResponse.parser(), null, timeout)
                .message()
                .getConnProps());
    settings = all;
    return all;
  }

  @Override
  protected boolean answers(Duration timeout) {
    try {
      sync(new ConnectionPropertiesImpl(), timeout);
      return true;
    } catch (DriverException gone) {
      return false;
    }
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    Message request =
        Requests.CreateStatementRequest.newBuilder().setConnectionId(handle.id).build();
    int id = transport.send(request, Responses.CreateStatementResponse.parser()).getStatementId();
    return new StatementHandle(handle.id, id, null);
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRows) {
    Message request =
        Requests.PrepareRequest.newBuilder().setConnectionId(handle.id).setSql(sql).build();
    return StatementHandle.fromProto(
        transport.send(request, Responses.PrepareResponse.parser()).getStatement());
  }

  @Override
  protected Outcome run(Attempt attempt, String sql) {
    return start(
        attempt,
        Requests.PrepareAndExecuteRequest.newBuilder()
            .setConnectionId(connection.id)
            .setStatementId(attempt.handle().id)
            .setSql(sql)
            .setMaxRowsTotal(attempt.maxRows())
            .setFirstFrameMaxSize(frameRows(attempt))
            .build());
  }

  @Override
  protected Outcome runPrepared(Attempt attempt, List<TypedValue> values) {
    var request =
        Requests.ExecuteRequest.newBuilder()
            .setStatementHandle(
                new StatementHandle(connection.id, attempt.handle().id, null).toProto())
            .setHasParameterValues(true)
            .setFirstFrameMaxSize(frameRows(attempt));
    checkAllSet(values);
    values.forEach(value -> request.addParameterValues(value.toProto()));
    return start(attempt, request.build());
  }

  private static void checkAllSet(List<TypedValue> values) {
    int unset = values.indexOf(null);
    if (unset >= 0) {
      throw new DriverException(
          DriverException.GENERAL, "parameter " + (unset + 1) + " has no value");
    }
  }

  private static int frameRows(Attempt attempt) {
    return attempt.maxRows() > 0
        ? (int) Math.min(attempt.maxRows(), attempt.fetchSize())
        : attempt.fetchSize();
  }

  private Outcome start(Attempt attempt, Message request) {
    long started = System.nanoTime();
    Responses.ResultSetResponse result =
        execute(
                attempt,
                () ->
                    transport.send(
                        request, Responses.ExecuteResponse.parser(), null, Duration.ZERO))
            .getResults(0);
    if (result.getUpdateCount() >= 0) {
      return new Outcome.Count(result.getUpdateCount());
    }
    return new Outcome.Rows(
        Signature.fromProto(result.getSignature()),
        new ThinCursor(this, attempt, started, Frame.fromProto(result.getFirstFrame())));
  }

  private <T> T execute(Attempt attempt, Supplier<Transport.Reply<T>> call) {
    warnings.remove(attempt.handle().id);
    return withWarnings(
        attempt.handle(), attempt.timeout().isZero() ? call.get() : inTime(attempt, call));
  }

  /** Cancels a late command and waits on, as only the answer says whether it took effect. */
  private <T> T inTime(Attempt attempt, Supplier<T> call) {
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, attempt.timeout().toMillis(), TimeUnit.MILLISECONDS);
    CompletableFuture<Void> cancelling = late.thenRunAsync(() -> cancel(attempt.handle()));
    try {
      return call.get();
    } catch (DriverException e) {
      boolean lost = e.sqlState().equals(DriverException.CONNECTION_BROKE);
      if (lost || !late.isDone()) {
        throw e;
      }
      // The server's answer says how much of a batch took effect.
      throw new DriverException(
          DriverException.TIMED_OUT,
          "%s (%s)".formatted(ThinCursor.timedOut(attempt).getMessage(), e.getMessage()),
          e);
    } finally {
      // A cancel that is under way must not hit the statement's next run.
      if (!late.cancel(false)) {
        cancelling.join();
      }
    }
  }

  /** Returns the rows from {@code offset} on, or none if there are none yet. */
  Frame nextFrame(Attempt attempt, long offset) {
    Message request =
        Requests.FetchRequest.newBuilder()
            .setConnectionId(connection.id)
            .setStatementId(attempt.handle().id)
            .setOffset(offset)
            .setFrameMaxSize(frameRows(attempt))
            .build();
    return Frame.fromProto(
        withWarnings(
                attempt.handle(),
                transport.send(request, Responses.FetchResponse.parser(), null, PATIENCE))
            .getFrame());
  }

  private <T> T withWarnings(StatementHandle handle, Transport.Reply<T> reply) {
    if (!reply.warnings().isEmpty()) {
      warnings.put(handle.id, reply.warnings());
    }
    return reply.message();
  }

  @Override
  protected List<String> warnings(StatementHandle handle) {
    return warnings.getOrDefault(handle.id, List.of());
  }

  @Override
  protected long[] runPreparedBatch(Attempt attempt, List<List<TypedValue>> rows) {
    rows.forEach(ThinMeta::checkAllSet);
    return batch(
        attempt,
        Requests.ExecuteBatchRequest.getDescriptor(),
        BatchCodec.write(new BatchCodec.Batch(connection.id, attempt.handle().id, rows)));
  }

  @Override
  protected long[] runBatch(Attempt attempt, List<String> statements) {
    return batch(
        attempt,
        Requests.PrepareAndExecuteBatchRequest.getDescriptor(),
        Requests.PrepareAndExecuteBatchRequest.newBuilder()
            .setConnectionId(connection.id)
            .setStatementId(attempt.handle().id)
            .addAllSqlCommands(statements)
            .build()
            .toByteString());
  }

  private long[] batch(Attempt attempt, Descriptor type, ByteString request) {
    Parser<Responses.ExecuteBatchResponse> answer = Responses.ExecuteBatchResponse.parser();
    return execute(attempt, () -> transport.send(type, request, answer, null, Duration.ZERO))
        .getUpdateCountsList()
        .stream()
        .mapToLong(Long::longValue)
        .toArray();
  }

  @Override
  public void commit(ConnectionHandle handle) {
    transport.send(
        Requests.CommitRequest.newBuilder().setConnectionId(handle.id).build(),
        Responses.CommitResponse.parser());
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    transport.send(
        Requests.RollbackRequest.newBuilder().setConnectionId(handle.id).build(),
        Responses.RollbackResponse.parser());
  }

  @Override
  protected void cancel(StatementHandle handle) {
    release(handle, Extensions.CANCEL);
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    warnings.remove(handle.id);
    release(handle, null);
  }

  private void release(StatementHandle handle, @Nullable String call) {
    if (handle.id >= 0) {
      release(
          Requests.CloseStatementRequest.newBuilder()
              .setConnectionId(connection.id)
              .setStatementId(handle.id)
              .build(),
          Responses.CloseStatementResponse.parser(),
          call);
    }
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    release(
        Requests.CloseConnectionRequest.newBuilder().setConnectionId(handle.id).build(),
        Responses.CloseConnectionResponse.parser(),
        null);
    closed = true;
  }

  private void release(Message request, Parser<?> answer, @Nullable String call) {
    // An interrupted thread is just the one that has things to release.
    boolean interrupted = Thread.interrupted();
    try {
      if (!closed) {
        transport.send(request, answer, call, PATIENCE);
      }
    } catch (DriverException unreachable) {
      // The server has let go of it already, or will once it has been idle for long enough.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
