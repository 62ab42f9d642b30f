package io.slidesql.h2;

/**
 * The aggregates, for H2 to call. H2 knows an aggregate only by its class, so each has one.
 * Databases store these classes' names, so they never change.
 */
public final class Aggregates {
  private Aggregates() {}

  public static final class WindowVar extends CatalogueAggregate {
    public WindowVar() {
      super("WINDOW_VAR");
    }
  }

  public static final class WindowVarSamp extends CatalogueAggregate {
    public WindowVarSamp() {
      super("WINDOW_VAR_SAMP");
    }
  }

  public static final class WindowVarPop extends CatalogueAggregate {
    public WindowVarPop() {
      super("WINDOW_VAR_POP");
    }
  }

  public static final class WindowStddev extends CatalogueAggregate {
    public WindowStddev() {
      super("WINDOW_STDDEV");
    }
  }

  public static final class WindowStddevSamp extends CatalogueAggregate {
    public WindowStddevSamp() {
      super("WINDOW_STDDEV_SAMP");
    }
  }

  public static final class WindowStddevPop extends CatalogueAggregate {
    public WindowStddevPop() {
      super("WINDOW_STDDEV_POP");
    }
  }

  public static final class WindowAvg extends CatalogueAggregate {
    public WindowAvg() {
      super("WINDOW_AVG");
    }
  }

  public static final class WindowCount extends CatalogueAggregate {
    public WindowCount() {
      super("WINDOW_COUNT");
    }
  }

  public static final class WindowStats extends CatalogueAggregate {
    public WindowStats() {
      super("WINDOW_STATS");
    }
  }

  public static final class WindowVarSketch extends CatalogueAggregate {
    public WindowVarSketch() {
      super("WINDOW_VAR_SKETCH");
    }
  }

  public static final class WindowKmedian extends CatalogueAggregate {
    public WindowKmedian() {
      super("WINDOW_KMEDIAN");
    }
  }

  public static final class WindowKmeans extends CatalogueAggregate {
    public WindowKmeans() {
      super("WINDOW_KMEANS");
    }
  }

  public static final class WindowKcenter extends CatalogueAggregate {
    public WindowKcenter() {
      super("WINDOW_KCENTER");
    }
  }

  public static final class WindowKmedianSketch extends CatalogueAggregate {
    public WindowKmedianSketch() {
      super("WINDOW_KMEDIAN_SKETCH");
    }
  }

  public static final class WindowKmeansSketch extends CatalogueAggregate {
    public WindowKmeansSketch() {
      super("WINDOW_KMEANS_SKETCH");
    }
  }

  public static final class WindowKcenterSketch extends CatalogueAggregate {
    public WindowKcenterSketch() {
      super("WINDOW_KCENTER_SKETCH");
    }
  }

  public static final class WindowDistinct extends CatalogueAggregate {
    public WindowDistinct() {
      super("WINDOW_DISTINCT");
    }
  }

  public static final class WindowMoment extends CatalogueAggregate {
    public WindowMoment() {
      super("WINDOW_MOMENT");
    }
  }

  public static final class WindowDistinctSketch extends CatalogueAggregate {
    public WindowDistinctSketch() {
      super("WINDOW_DISTINCT_SKETCH");
    }
  }

  public static final class WindowMomentSketch extends CatalogueAggregate {
    public WindowMomentSketch() {
      super("WINDOW_MOMENT_SKETCH");
    }
  }

  public static final class SketchMerge extends CatalogueAggregate {
    public SketchMerge() {
      super("SKETCH_MERGE");
    }
  }
}
