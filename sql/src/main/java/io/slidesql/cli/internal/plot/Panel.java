package io.slidesql.cli.internal.plot;

import java.sql.SQLException;
import java.util.List;
import org.jfree.chart.plot.XYPlot;

/** Part of a picture, fed one row at a time. */
interface Panel {
  /** Takes the result set's current row, which has the given place and key. */
  void add(double x, int key) throws SQLException;

  /**
   * Returns the plots to show, given the keys' names. One with no domain axis shares the x axis.
   */
  List<XYPlot> plots(List<String> keys);
}
