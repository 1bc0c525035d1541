package org.otolith.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.table.Unit;
import org.otolith.report.internal.display.HeadlineText;

/** Builds the chart of one panel. */
final class PanelChart {
  private static final double BAR_HALF_WIDTH = 0.4;
  private static final int MARKED_POINTS = 25;

  private final PlotPanel panel;
  private final SharedPanelScales scales;
  private final XYPlot plot = new XYPlot();
  private final ChartRenderingInfo drawn = new ChartRenderingInfo(null);
  private final Unit unit;
  private final Unit acrossUnit;
  private final double highest;
  private final double bubbleWidth;
  private final Map<Double, Double> stacked = new HashMap<>();
  private final List<LegendItem> legend = new ArrayList<>();
  private int shown;

  PanelChart(PlotPanel panel, SharedPanelScales scales, int width, int height) {
    this.panel = panel;
    this.scales = scales;
    DoubleSummaryStatistics up = scales.up(panel);
    highest = up.getMax();
    unit = HeadlineText.scaled(panel.y().unit(), up.getMax());
    acrossUnit = HeadlineText.scaled(panel.x().unit(), scales.across(panel).getMax());
    bubbleWidth =
        Math.max(
            12,
            Math.min(
                34,
                2.2
                    * (width - 60)
                    / (scales.across(panel).getMax() - scales.across(panel).getMin() + 2)));
    boolean bubbles = panel.layers().stream().anyMatch(layer -> layer.mark() == Mark.BUBBLES);
    plot.setDomainAxis(
        AxisLayout.of(
            panel.x(),
            acrossUnit,
            scales.across(panel),
            (width - 60) / (scales.across(panel).getMax() < 100 ? 24.0 : 55.0),
            bubbles ? 1.3 : 0.7));
    if (panel.x().scale() != Axis.Scale.WHOLE) {
      AxisLayout.space(
          (NumberAxis) plot.getDomainAxis(),
          panel.layers().stream()
              .flatMap(layer -> layer.points().stream())
              .mapToDouble(this::across)
              .filter(Double::isFinite)
              .summaryStatistics(),
          (width - 70) / 48.0);
    }
    plot.setRangeAxis(AxisLayout.of(panel.y(), unit, up, (height - 50) / 18.0, 0.8));
    if (panel.layers().stream()
        .anyMatch(layer -> layer.mark().isZone() || layer.mark() == Mark.CONTOUR)) {
      // Zones and contours fill the panel to its edges, so the axes get no margin.
      plot.getDomainAxis().setUpperMargin(0);
      plot.getRangeAxis().setUpperMargin(0);
    }
    panel.layers().stream().filter(layer -> !layer.points().isEmpty()).forEach(this::add);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    plot.setBackgroundPaint(null);
    plot.setOutlineVisible(false);
    plot.setDomainGridlinesVisible(bubbles);
    plot.setDomainGridlinePaint(ChartTheme.GRID);
    plot.setDomainGridlineStroke(ChartTheme.HAIRLINE);
    plot.setRangeGridlinePaint(ChartTheme.GRID);
    plot.setRangeGridlineStroke(ChartTheme.HAIRLINE);
    plot.setInsets(new RectangleInsets(8, 2, 2, 16));
  }

  void draw(Graphics2D graphics, Rectangle2D area) {
    chart().draw(graphics, area, drawn);
  }

  /** Returns what was drawn at a pixel, if that lies within the axes. */
  Optional<FigureLayout.Spot> spot(double x, double y) {
    Rectangle2D area = drawn.getPlotInfo().getDataArea();
    if (!area.contains(x, y)) {
      return Optional.empty();
    }
    double across =
        acrossUnit.convert(
            plot.getDomainAxis().java2DToValue(x, area, plot.getDomainAxisEdge()),
            panel.x().unit());
    double up = plot.getRangeAxis().java2DToValue(y, area, plot.getRangeAxisEdge());
    return Optional.of(new FigureLayout.Spot(across, PointerReadout.at(panel, across, up)));
  }

  private JFreeChart chart() {
    JFreeChart chart =
        new JFreeChart(
            panel.title().isEmpty() ? null : panel.title(), ChartTheme.STRONG, plot, false);
    chart.setBackgroundPaint(null);
    if (chart.getTitle() != null) {
      chart.getTitle().setPaint(ChartTheme.INK);
      chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
      chart.getTitle().setPadding(4, 8, 0, 0);
    }
    return chart;
  }

  List<LegendItem> legend() {
    return legend;
  }

  private void add(PlotLayer layer) {
    if (layer.mark().isLimits()) {
      addLimits(layer);
      return;
    }
    if (layer.mark() == Mark.TEXT) {
      layer.points().forEach(point -> addText(layer.label(), point));
      return;
    }
    boolean bars = layer.mark() == Mark.BARS || layer.mark() == Mark.OPEN_BARS;
    boolean line = !bars && layer.mark() != Mark.BUBBLES;
    double halfWidth = bars ? BAR_HALF_WIDTH : 0;
    List<PlotPoint> points =
        layer.points().stream()
            .filter(
                point ->
                    line
                        || (layer.mark() == Mark.BUBBLES
                            ? Math.abs(point.size()) > 0
                            : !Double.isNaN(point.y())))
            .toList();
    XYIntervalSeries series = new XYIntervalSeries(layer.label(), false, true);
    for (PlotPoint point : points) {
      double y = panel.y().unit().convert(point.y(), unit);
      double top = bars ? stacked.merge(point.x(), y, Double::sum) : y;
      double x = across(point);
      series.add(x, x - halfWidth, x + halfWidth, top, bars ? top - y : y, top);
    }
    show(series, bars ? bars(layer) : line ? line(layer) : bubbles(layer, points));
  }

  private double across(PlotPoint point) {
    return panel.x().unit().convert(point.x(), acrossUnit);
  }

  private void addText(String text, PlotPoint point) {
    XYTextAnnotation note =
        new XYTextAnnotation(text, across(point), panel.y().unit().convert(point.y(), unit));
    note.setFont(ChartTheme.SMALL);
    note.setPaint(ChartTheme.INK);
    boolean right = point.x() > 0.9 * scales.across(panel).getMax();
    TextAnchor above = right ? TextAnchor.BOTTOM_RIGHT : TextAnchor.BOTTOM_LEFT;
    TextAnchor below = right ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT;
    note.setTextAnchor(point.y() > 0.93 * highest ? below : above);
    plot.addAnnotation(note);
  }

  private void show(XYIntervalSeries series, XYItemRenderer renderer) {
    XYIntervalSeriesCollection dataset = new XYIntervalSeriesCollection();
    dataset.addSeries(series);
    int index = shown++;
    plot.setDataset(index, dataset);
    plot.setRenderer(index, renderer);
  }

  private void addLimits(PlotLayer layer) {
    XYIntervalSeries series = new XYIntervalSeries(layer.label(), false, true);
    for (PlotPoint point : layer.points()) {
      double low = panel.y().unit().convert(point.y(), unit);
      // A whisker of no length would still show its caps.
      if (Double.isFinite(low + point.size())
          && (layer.mark() != Mark.WHISKERS || point.size() > 1.005 * point.y())) {
        double x = across(point);
        series.add(x, x, x, low, low, panel.y().unit().convert(point.size(), unit));
      }
    }
    if (layer.mark() != Mark.WHISKERS) {
      DeviationRenderer band = new DeviationRenderer(false, false);
      band.setSeriesFillPaint(0, scales.colour(layer));
      band.setAlpha(0.22f);
      show(series, band);
    } else {
      XYErrorRenderer whiskers = new XYErrorRenderer();
      whiskers.setDrawXError(false);
      whiskers.setDefaultShapesVisible(false);
      whiskers.setErrorPaint(ChartTheme.INK);
      whiskers.setErrorStroke(ChartTheme.HAIRLINE);
      whiskers.setCapLength(3);
      show(series, whiskers);
    }
  }

  private XYItemRenderer bars(PlotLayer layer) {
    boolean open = layer.mark() == Mark.OPEN_BARS;
    Color colour = scales.colour(layer);
    XYBarRenderer renderer = new XYBarRenderer();
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    renderer.setUseYInterval(true);
    renderer.setDrawBarOutline(open);
    renderer.setSeriesPaint(0, open ? Color.WHITE : colour);
    renderer.setSeriesOutlinePaint(0, colour);
    legend.add(
        new LegendItem(
            layer.label(),
            null,
            null,
            null,
            new Rectangle2D.Double(-5, -5, 10, 10),
            open ? Color.WHITE : colour,
            ChartTheme.HAIRLINE,
            colour));
    return renderer;
  }

  private XYItemRenderer line(PlotLayer layer) {
    // Points are marked where there are few, or gaps could leave one without a line to show it.
    boolean marked =
        (layer.points().size() <= MARKED_POINTS
                && panel.layers().stream().noneMatch(sibling -> sibling.mark() == Mark.POINTS))
            || layer.points().stream().anyMatch(point -> Double.isNaN(point.y()));
    boolean dots = layer.mark() == Mark.POINTS;
    BasicStroke stroke = scales.stroke(layer);
    Shape dot =
        dots ? new Ellipse2D.Double(-3.6, -3.6, 7.2, 7.2) : new Ellipse2D.Double(-3, -3, 6, 6);
    XYLineAndShapeRenderer renderer =
        new XYLineAndShapeRenderer(!dots, dots || (marked && layer.mark() == Mark.LINE));
    renderer.setSeriesPaint(0, scales.colour(layer));
    renderer.setSeriesStroke(0, stroke);
    renderer.setSeriesShape(0, dot);
    renderer.setDrawOutlines(false);
    // A guide is drawn as one path, since its dashes would otherwise start anew at each point.
    renderer.setDrawSeriesLineAsPath(layer.mark().isGuide());
    legend.add(
        dots
            ? new LegendItem(layer.label(), null, null, null, dot, scales.colour(layer))
            : new LegendItem(
                layer.label(),
                null,
                null,
                null,
                new Line2D.Double(-8, 0, 8, 0),
                stroke,
                scales.colour(layer)));
    return renderer;
  }

  private XYItemRenderer bubbles(PlotLayer layer, List<PlotPoint> points) {
    BubbleRenderer renderer = new BubbleRenderer(points, scales.largestBubble(), bubbleWidth);
    if (!points.isEmpty()) {
      legend.addAll(
          renderer.key(layer.sizeUnit(), points.stream().anyMatch(point -> point.size() < 0)));
    }
    return renderer;
  }
}
