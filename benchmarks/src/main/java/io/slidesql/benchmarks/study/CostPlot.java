package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.internal.cluster.Objective;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws cost over time in the setting of Borassi et al.'s Figure 2, and for k-median below it. */
final class CostPlot {
  private static final int K = 20;
  private static final int WIDTH = 960;
  private static final int PANEL_HEIGHT = 400;

  /** Okabe and Ito's colours, which the colour-blind can tell apart. */
  private static final Map<Contender, Color> COLOURS =
      Map.of(
          Contender.AUTO, new Color(0xD55E00),
          Contender.BABCOCK, new Color(0x009E73),
          Contender.BABCOCK_2K, new Color(0x56B4E9),
          Contender.BRAVERMAN, new Color(0xE69F00),
          Contender.BORASSI, new Color(0x0072B2),
          Contender.GAYEN, new Color(0xCC79A7),
          Contender.SAMPLE_BORASSI, new Color(0x999999));

  private final XYSeriesCollection lines = new XYSeriesCollection();
  private final JFreeChart chart;

  private CostPlot(String title, String axis) {
    chart = ChartFactory.createXYLineChart(title, "rows read", axis, lines);
    chart.getTitle().setFont(new Font(Font.SANS_SERIF, Font.BOLD, 16));
    XYPlot plot = chart.getXYPlot();
    plot.setBackgroundPaint(Color.WHITE);
    plot.getDomainAxis().setUpperMargin(0.02);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(false);
  }

  static void draw(Runs runs, Path file) throws IOException {
    BufferedImage image = new BufferedImage(WIDTH, 2 * PANEL_HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    kMeans(runs).chart.draw(graphics, new Rectangle(0, 0, WIDTH, PANEL_HEIGHT));
    kMedian(runs).chart.draw(graphics, new Rectangle(0, PANEL_HEIGHT, WIDTH, PANEL_HEIGHT));
    graphics.dispose();
    Files.createDirectories(file.toAbsolutePath().getParent());
    ImageIO.write(image, "png", file.toFile());
  }

  private static CostPlot kMeans(Runs runs) {
    CostPlot plot = new CostPlot("k-means on COVERTYPE, k = " + K, "cost of the window");
    plot.addRuns(runs, Objective.KMEANS, query -> 1);
    return plot;
  }

  private static CostPlot kMedian(Runs runs) {
    CostPlot plot =
        new CostPlot("k-median on COVERTYPE, k = " + K, "cost over the strong baseline's");
    plot.addRuns(runs, Objective.KMEDIAN, Run.Query::strong);
    return plot;
  }

  private void addRuns(Runs runs, Objective objective, ToDoubleFunction<Run.Query> unit) {
    Setting setting = new Setting(DataSet.COVERTYPE, objective, K);
    List<Run> found =
        Arrays.stream(Contender.values())
            .filter(COLOURS::containsKey)
            .flatMap(contender -> runs.find(setting, contender).stream())
            .toList();
    if (found.isEmpty()) {
      return;
    }
    Run any = found.get(0);
    add("strong baseline", any, q -> q.strong() / unit.applyAsDouble(q), Color.BLACK, 6, 5);
    add("seeding baseline", any, q -> q.seeding() / unit.applyAsDouble(q), Color.BLACK, 1, 5);
    for (Run run : found) {
      Color colour = Objects.requireNonNull(COLOURS.get(run.contender()));
      add(run.contender().label(), run, q -> q.cost() / unit.applyAsDouble(q), colour, 1, 0);
    }
  }

  private void add(
      String name, Run run, ToDoubleFunction<Run.Query> height, Color colour, float... dashes) {
    XYSeries line = new XYSeries(name);
    run.queries().forEach(query -> line.add(query.end(), height.applyAsDouble(query)));
    XYItemRenderer renderer = chart.getXYPlot().getRenderer();
    renderer.setSeriesPaint(lines.getSeriesCount(), colour);
    renderer.setSeriesStroke(
        lines.getSeriesCount(),
        new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    lines.addSeries(line);
  }
}
