package io.slidesql.cli.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.util.Locale;
import java.util.TimeZone;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** The look that all plots share. */
final class Style {
  private static final int[] PALETTE = {
    0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9,
    0x7B3294, 0x8C6D31, 0xA6B800, 0xE7298A, 0x17BECF, 0x404040
  };

  static final int COLORS = PALETTE.length;
  static final Color FAINT = new Color(0xD0D0D0);
  static final Stroke LINE = new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font LABEL = SMALL.deriveFont(14f);

  private Style() {}

  static Color color(int index) {
    return index < COLORS
        ? new Color(PALETTE[index])
        : Color.getHSBColor(index * 0.618034f % 1, 0.65f, 0.8f);
  }

  static Shape dot(double size) {
    return new Ellipse2D.Double(-size / 2, -size / 2, size, size);
  }

  /** Returns an empty plot; without {@code across}, it is to share another's x axis. */
  static XYPlot plot(@Nullable String across, String up) {
    XYPlot plot =
        new XYPlot(null, across == null ? null : numberAxis(across), numberAxis(up), null);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(FAINT);
    plot.setDomainGridlinePaint(new Color(0xEAEAEA));
    plot.setRangeGridlinePaint(new Color(0xEAEAEA));
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    return plot;
  }

  /** Adds data that is drawn below what the plot has already. */
  static void addLayer(XYPlot plot, XYDataset data, XYItemRenderer style) {
    int layer = plot.getDataset(0) == null ? 0 : plot.getDatasetCount();
    plot.setRenderer(layer, style);
    plot.setDataset(layer, data);
  }

  static ValueAxis numberAxis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeStickyZero(false);
    axis.setAutoRangeMinimumSize(1e-290);
    axis.setStandardTickUnits(new Ticks());
    return styled(axis);
  }

  static ValueAxis timeAxis(String label) {
    return styled(new DateAxis(label, TimeZone.getTimeZone("UTC"), Locale.ENGLISH));
  }

  private static ValueAxis styled(ValueAxis axis) {
    axis.setLabelFont(LABEL);
    axis.setTickLabelFont(SMALL);
    axis.setAxisLinePaint(FAINT);
    return axis;
  }
}
