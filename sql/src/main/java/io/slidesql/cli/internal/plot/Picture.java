package io.slidesql.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Puts plots on a page: maps of points first, then those that share an x axis, in a stack. */
final class Picture {
  private static final int WIDTH = 1200;
  private static final int MAP_HEIGHT = 760;
  private static final int SMALL_MAP_HEIGHT = 480;
  private static final int STACKED_HEIGHT = 230;
  private static final int LONE_HEIGHT = 460;
  private static final int AXIS_HEIGHT = 90;

  private Picture() {}

  /**
   * Draws the plots.
   *
   * @param keys the names of the colours of the lines
   */
  static BufferedImage draw(List<XYPlot> plots, ValueAxis x, List<String> keys) {
    List<XYPlot> maps = plots.stream().filter(plot -> plot.getDomainAxis() != null).toList();
    List<XYPlot> stacked = plots.stream().filter(plot -> plot.getDomainAxis() == null).toList();
    int perRow = Math.min(2, Math.max(1, maps.size()));
    int mapHeight = perRow == 1 ? MAP_HEIGHT : SMALL_MAP_HEIGHT;
    int top = (maps.size() + perRow - 1) / perRow * mapHeight;
    int stackHeight = stacked.isEmpty() ? 0 : AXIS_HEIGHT + stacked.size() * STACKED_HEIGHT;
    int height = Math.max(top + stackHeight, LONE_HEIGHT + AXIS_HEIGHT);
    BufferedImage image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D page = image.createGraphics();
    page.setBackground(Color.WHITE);
    page.clearRect(0, 0, WIDTH, height);
    for (int i = 0; i < maps.size(); i++) {
      int width = WIDTH / perRow;
      Rectangle area = new Rectangle(i % perRow * width, i / perRow * mapHeight, width, mapHeight);
      chart(maps.get(i), List.of()).draw(page, area);
    }
    if (!stacked.isEmpty()) {
      x.setLowerMargin(0.01);
      x.setUpperMargin(0.01);
      CombinedDomainXYPlot stack = new CombinedDomainXYPlot(x);
      stack.setGap(14);
      stacked.forEach(stack::add);
      Range span = stack.getDataRange(x);
      if (x instanceof DateAxis && span != null) {
        // The ticks leave out the year, or even the day.
        String first = day(span.getLowerBound());
        String last = day(span.getUpperBound());
        x.setLabel(x.getLabel() + ", " + (first.equals(last) ? first : first + " to " + last));
      }
      chart(stack, keys).draw(page, new Rectangle(0, top, WIDTH, height - top));
    }
    page.dispose();
    return image;
  }

  private static String day(double millis) {
    return LocalDate.ofInstant(Instant.ofEpochMilli((long) millis), ZoneOffset.UTC).toString();
  }

  private static JFreeChart chart(XYPlot plot, List<String> keys) {
    LegendItemCollection legend = new LegendItemCollection();
    for (int key = 0; key < keys.size(); key++) {
      Shape line = new Line2D.Double(-9, 0, 9, 0);
      legend.add(
          new LegendItem(
              keys.get(key), null, null, null, line, new BasicStroke(3), Style.color(key)));
    }
    // Several plots may have the same clusters.
    Map<String, LegendItem> own =
        new TreeMap<>(
            Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
    LegendItemCollection items = plot.getLegendItems();
    for (int i = 0; i < items.getItemCount(); i++) {
      own.putIfAbsent(items.get(i).getLabel(), items.get(i));
    }
    own.values().forEach(legend::add);
    plot.setFixedLegendItems(legend);
    JFreeChart chart = new JFreeChart(null, Style.LABEL, plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(10, 4, 4, 20));
    chart.getLegend().setFrame(BlockBorder.NONE);
    chart.getLegend().setItemFont(Style.LABEL);
    chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    return chart;
  }
}
