package io.slidesql.internal.function;

import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.model.ModelCache;
import io.slidesql.internal.cluster.model.ModelJson;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.cluster.window.Settings;
import org.jspecify.annotations.Nullable;

/** One key's clustering, whose result is a model or the sketch's bytes. */
final class ClusterAccumulator implements Accumulator {
  private final Call call;
  private final Clusterer clusterer;
  private final double[] number = new double[1];
  private @Nullable Model shown;
  private @Nullable String json;

  /** Makes the accumulators of one call. */
  record Call(Settings settings, ResultType result, ModelCache models) implements Factory {
    @Override
    public Accumulator create() {
      return new ClusterAccumulator(this, new Clusterer(settings));
    }

    @Override
    public Accumulator restore(byte[] state) {
      return new ClusterAccumulator(this, Clusterer.fromBytes(state, settings.problem().space()));
    }
  }

  private ClusterAccumulator(Call call, Clusterer clusterer) {
    this.call = call;
    this.clusterer = clusterer;
  }

  @Override
  public void add(long time, Object value) {
    if (value instanceof double[] point) {
      clusterer.add(time, point);
    } else {
      addDouble(time, ((Number) value).doubleValue());
    }
  }

  @Override
  public void addDouble(long time, double value) {
    number[0] = value;
    clusterer.add(time, number);
  }

  @Override
  public void addNull(long time) {
    clusterer.addNull(time);
  }

  @Override
  public void advanceTo(long time) {
    clusterer.advanceTo(time);
  }

  @Override
  public void merge(Accumulator other) {
    clusterer.merge(((ClusterAccumulator) other).clusterer);
  }

  @Override
  public @Nullable Object result() {
    if (call.result() == ResultType.VARBINARY) {
      return freshResult();
    }
    Model model = clusterer.recentModel();
    if (model != shown) {
      shown = model;
      json = model == null ? null : call.models().toJson(model);
    }
    return json;
  }

  @Override
  public @Nullable Object freshResult() {
    if (call.result() == ResultType.VARBINARY) {
      return clusterer.isEmpty() ? null : clusterer.toBytes();
    }
    Model model = clusterer.model();
    return model == null ? null : ModelJson.write(model);
  }

  @Override
  public boolean hasResult() {
    return !clusterer.isEmpty();
  }

  @Override
  public byte[] save() {
    return clusterer.toBytes();
  }

  @Override
  public long sizeInBytes() {
    return 56 + clusterer.sizeInBytes() + (json == null ? 0 : 40 + json.length());
  }
}
