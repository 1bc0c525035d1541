package org.otolith.report.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.WordUtils;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.Size2D;
import org.jfree.data.Range;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.Mark;
import org.otolith.report.internal.display.HeadlineText;

/** One figure laid out at some width: any caveat, a grid of panels, and one legend. */
public final class FigureLayout {
  private static final int NARROW = 460;
  private static final int ON_SHEET = 320;
  private static final int CAVEAT_MARGIN = 8;
  private static final int CAVEAT_LINE = 14;

  /** Lines are broken by a generous width of a letter, since the reader's font is not known. */
  private static final double CAVEAT_LETTER = 6.5;

  static {
    // Without these settings, the label of a vertical axis goes into SVG as outlines and not as
    // text.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setDrawStringsWithFontAttributes(false);
  }

  private final List<String> caveatLines;
  private final int width;
  private final int columns;
  private final int panelHeight;
  private final List<PanelChart> panels;
  private final LegendTitle legend;
  private final Size2D legendSize;

  /**
   * Lays a figure out.
   *
   * @param caveats why it cannot be relied on, which the drawing itself must say
   */
  public FigureLayout(Figure figure, List<String> caveats, int width) {
    this.width = width;
    int letters = (int) ((width - 2 * CAVEAT_MARGIN) / CAVEAT_LETTER);
    caveatLines =
        WordUtils.wrap(HeadlineText.caveat(caveats).orElse(""), letters, "\n", true)
            .lines()
            .toList();
    columns = figure.panels().size() > 1 && width > 1.5 * NARROW ? 2 : 1;
    panelHeight = (int) Math.max(220, Math.min(360, 0.58 * width / columns));
    SharedPanelScales scales = SharedPanelScales.of(figure);
    panels =
        figure.panels().stream()
            .map(panel -> new PanelChart(panel, scales, width / columns, panelHeight))
            .toList();
    Map<String, LegendItem> entries = new LinkedHashMap<>();
    panels.stream()
        .flatMap(panel -> panel.legend().stream())
        .filter(item -> !item.getLabel().isEmpty())
        .forEach(item -> entries.putIfAbsent(item.getLabel(), item));
    LegendItemCollection items = new LegendItemCollection();
    entries.values().forEach(items::add);
    legend = new LegendTitle(() -> items);
    legend.setItemFont(ChartTheme.SMALL);
    legend.setItemPaint(ChartTheme.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    legend.setPadding(2, 4, 4, 4);
    Graphics2D measure = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    legendSize =
        entries.isEmpty()
            ? new Size2D()
            : legend.arrange(
                measure, new RectangleConstraint(new Range(0, width), new Range(0, 1000)));
    measure.dispose();
  }

  /** Returns whether a figure needs the whole width of a page, and not half. */
  public static boolean isWide(Figure figure) {
    return figure.panels().size() > 1
        || figure.panels().stream()
            .flatMap(panel -> panel.layers().stream())
            .anyMatch(layer -> layer.mark() == Mark.BUBBLES);
  }

  /** Returns the figure at the width that it has in the report. */
  public static FigureLayout forPage(Figure figure, List<String> caveats) {
    return new FigureLayout(
        figure, caveats, figure.spec().onSheet() ? ON_SHEET : isWide(figure) ? 2 * NARROW : NARROW);
  }

  public int width() {
    return width;
  }

  public int height() {
    return top()
        + (panels.size() + columns - 1) / columns * panelHeight
        + (int) Math.ceil(legendSize.height);
  }

  /**
   * A place within a panel's axes.
   *
   * @param across its position on the horizontal axis, such as a year or an age
   * @param values the values of the nearest points, in words
   */
  public record Spot(double across, String values) {}

  /** Returns what lies at a point of the layout, once the figure has been drawn. */
  public Optional<Spot> spot(double x, double y) {
    return panels.stream().flatMap(panel -> panel.spot(x, y).stream()).findFirst();
  }

  private int top() {
    return caveatLines.isEmpty() ? 0 : CAVEAT_MARGIN + CAVEAT_LINE * caveatLines.size();
  }

  /** Draws the figure as an image, with this many pixels to each unit of the layout. */
  public BufferedImage image(double zoom) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(width * zoom),
            (int) Math.round(height() * zoom),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(zoom, zoom);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    draw(graphics);
    graphics.dispose();
    return image;
  }

  void draw(Graphics2D graphics) {
    graphics.setPaint(Color.WHITE);
    graphics.fill(new Rectangle2D.Double(0, 0, width + 1, height() + 1));
    for (int line = 0; line < caveatLines.size(); line++) {
      graphics.setPaint(ChartTheme.NEGATIVE);
      graphics.setFont(ChartTheme.STRONG);
      graphics.drawString(caveatLines.get(line), CAVEAT_MARGIN, 1 + CAVEAT_LINE * (line + 1));
    }
    double panelWidth = (double) width / columns;
    for (int i = 0; i < panels.size(); i++) {
      int row = i / columns;
      panels
          .get(i)
          .draw(
              graphics,
              new Rectangle2D.Double(
                  i % columns * panelWidth, top() + row * panelHeight, panelWidth, panelHeight));
    }
    if (legendSize.height > 0) {
      legend.draw(
          graphics,
          new Rectangle2D.Double(
              (width - legendSize.width) / 2,
              height() - legendSize.height,
              legendSize.width,
              legendSize.height));
    }
  }
}
