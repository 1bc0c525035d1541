package org.otolith.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.LegendItem;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.result.HeadlineNumber;
import org.otolith.api.table.Unit;
import org.otolith.report.internal.display.HeadlineText;

/** Draws circles whose areas are in proportion to their sizes. */
final class BubbleRenderer extends XYLineAndShapeRenderer {
  private static final long serialVersionUID = 1;
  private static final Color FILL = new Color(0, 0x72, 0xB2, 150);

  private final double[] sizes;
  private final double largest;
  private final double widest;

  /**
   * Sets the scale.
   *
   * @param widest the diameter for the largest size
   */
  BubbleRenderer(List<PlotPoint> points, double largest, double widest) {
    super(false, true);
    sizes = points.stream().mapToDouble(PlotPoint::size).toArray();
    this.largest = largest;
    this.widest = widest;
    setUseOutlinePaint(true);
  }

  @Override
  public Shape getItemShape(int series, int item) {
    return circle(sizes[item]);
  }

  @Override
  public boolean getItemShapeFilled(int series, int item) {
    return sizes[item] > 0;
  }

  @Override
  public Paint getItemPaint(int series, int item) {
    return FILL;
  }

  @Override
  public Paint getItemOutlinePaint(int series, int item) {
    return sizes[item] > 0 ? ChartTheme.POSITIVE : ChartTheme.NEGATIVE;
  }

  private Shape circle(double size) {
    double diameter = widest * Math.sqrt(Math.abs(size) / largest);
    return new Ellipse2D.Double(-diameter / 2, -diameter / 2, diameter, diameter);
  }

  /**
   * Returns legend entries for bubbles of round sizes, against which the others can be measured.
   */
  List<LegendItem> key(Unit unit, boolean signed) {

    double power = Math.pow(10, Math.floor(Math.log10(largest)));
    double big = power * (largest >= 5 * power ? 5 : largest >= 2 * power ? 2 : 1);
    DoubleStream round =
        signed
            ? DoubleStream.of(-big, -big / 5, big / 5, big)
            : DoubleStream.of(big / 10, big / 2, big);
    return round
        .mapToObj(
            size -> {
              String label = HeadlineText.amount(new HeadlineNumber("", size, unit));
              // Two moves that draw nothing give every key the same height, so that the keys line
              // up.
              Path2D shape = new Path2D.Double();
              shape.moveTo(0, -widest / 2);
              shape.closePath();
              shape.moveTo(0, widest / 2);
              shape.closePath();
              shape.append(circle(size), false);
              return new LegendItem(
                  label,
                  label,
                  null,
                  null,
                  shape,
                  size > 0 ? FILL : Color.WHITE,
                  new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL),
                  size > 0 ? ChartTheme.POSITIVE : ChartTheme.NEGATIVE);
            })
        .toList();
  }
}
