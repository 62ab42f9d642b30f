package io.slidesql.internal.cluster.model;

import java.util.Map;
import java.util.WeakHashMap;

/**
 * Remembers which model a JSON text stands for, so that scoring a row parses nothing. An entry goes
 * when its text is no longer in use, so there is room for the current model of very many keys.
 */
public final class ModelCache {
  private final Map<String, Model> models = new WeakHashMap<>();
  private final long maxBytes;
  private long bytes;

  /** Makes a cache whose models take about {@code maxBytes} at most. */
  public ModelCache(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** Returns a model's JSON, and remembers it. */
  public String toJson(Model model) {
    String json = ModelJson.write(model);
    put(json, model);
    return json;
  }

  public Model fromJson(String json) {
    Model model;
    synchronized (this) {
      model = models.get(json);
    }
    if (model == null) {
      model = ModelJson.read(json);
      put(json, model);
    }
    return model;
  }

  private synchronized void put(String json, Model model) {
    if (bytes > maxBytes) {
      // The collector removes entries unseen, so only a recount tells whether the cache is full.
      bytes = models.values().stream().mapToLong(Model::sizeInBytes).sum();
      if (bytes > maxBytes / 2) {
        models.clear();
        bytes = 0;
      }
    }
    if (models.put(json, model) == null) {
      bytes += model.sizeInBytes();
    }
  }
}
