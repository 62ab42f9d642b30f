package io.slidesql.cluster;

/**
 * How a {@link ClusterSketch} saves memory. All but the first two are papers' algorithms, which
 * serve only some objectives and are here to be compared.
 */
public enum ClusterMethod {
  /** The project's own algorithm, and the better choice for most work. */
  AUTO,
  /** Keeps every point of the window. */
  EXACT,
  /** Babcock, Datar, Motwani and O'Callaghan (2003), for k-median. */
  BABCOCK,
  /** Their bicriteria form, which gives up to 2k centres. */
  BABCOCK_2K,
  /** Braverman, Lang, Levin and Monemizadeh (2015), for k-median with up to 2k centres. */
  BRAVERMAN,
  /**
   * Borassi, Epasto, Lattanzi, Vassilvitskii and Zadimoghaddam (2020), for k-median and k-means.
   */
  BORASSI,
  /** Gayen and Vinodchandran (2018), for k-median and k-center. */
  GAYEN
}
