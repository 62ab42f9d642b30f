package io.slidesql.internal.cluster.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Space;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelCacheTest {
  private final List<Model> models =
      IntStream.range(0, 1_000).mapToObj(ModelCacheTest::at).toList();

  @Test
  void theModelsOfAThousandKeysAreNotParsedAgain() {
    ModelCache cache = new ModelCache(1 << 20);
    List<String> texts = models.parallelStream().map(cache::toJson).toList();
    for (int key = 0; key < texts.size(); key++) {
      assertThat(cache.fromJson(new String(texts.get(key)))).isSameAs(models.get(key));
    }
  }

  @Test
  void aFullCacheForgetsAndParsesOnce() {
    ModelCache cache = new ModelCache(10_000);
    List<String> texts = models.stream().map(cache::toJson).toList();
    Model parsed = cache.fromJson(texts.get(0));
    assertThat(parsed).isNotSameAs(models.get(0)).isSameAs(cache.fromJson(texts.get(0)));
    assertThat(ModelJson.write(parsed)).isEqualTo(texts.get(0));
  }

  private static Model at(int x) {
    List<Center> centers = List.of(new Center(1, new double[] {x}, 1, 0));
    return new Model(Objective.KMEANS, Space.of(Geometry.EUCLIDEAN), "auto", 1, 0, 1, centers);
  }
}
