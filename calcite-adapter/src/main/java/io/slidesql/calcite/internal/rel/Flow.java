package io.slidesql.calcite.internal.rel;

import java.util.Comparator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Window;

/** How an operator's rows come. */
public enum Flow {
  /** All at hand, so they may be sorted. */
  FINITE,
  /** One by one, until some end. */
  STREAM,
  /** One by one, for ever. */
  ENDLESS;

  public static Flow of(RelNode node) {
    RelNode rel = node.stripped();
    if (rel instanceof BatchScan scan) {
      return scan.source().endless() ? ENDLESS : scan.isStream() ? STREAM : FINITE;
    }
    if (needsAllInput(rel)) {
      return FINITE;
    }
    Flow flow =
        rel.getInputs().stream().map(Flow::of).max(Comparator.naturalOrder()).orElse(FINITE);
    return flow == ENDLESS && rel instanceof BatchLimit limit && limit.ends() ? STREAM : flow;
  }

  private static boolean needsAllInput(RelNode rel) {
    return rel instanceof BatchSort
        || rel instanceof TableWindow
        || rel instanceof Aggregate
        || rel instanceof Window
        || (rel instanceof Sort sort && !sort.getCollation().getFieldCollations().isEmpty())
        || (rel instanceof StreamAggregate aggregate && !aggregate.closesGroups());
  }
}
