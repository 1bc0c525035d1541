package org.otolith.report.internal.chart;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.ui.RectangleInsets;
import org.otolith.api.figure.Axis;
import org.otolith.api.table.Unit;

/** Lays out one axis. */
final class AxisLayout {
  private AxisLayout() {}

  /**
   * Builds an axis in the unit that is shown.
   *
   * @param ticks how many labels there is room for
   */
  static NumberAxis of(
      Axis described, Unit unit, DoubleSummaryStatistics range, double ticks, double margin) {
    NumberAxis axis =
        new NumberAxis(
            described.label() + (unit.symbol().isEmpty() ? "" : " (" + unit.symbol() + ")"));
    axis.setLabelFont(ChartTheme.TEXT);
    axis.setLabelPaint(ChartTheme.INK);
    axis.setTickLabelFont(ChartTheme.SMALL);
    axis.setTickLabelPaint(ChartTheme.INK);
    axis.setAxisLinePaint(ChartTheme.AXIS);
    axis.setTickMarkPaint(ChartTheme.AXIS);
    axis.setAutoRangeIncludesZero(described.scale() == Axis.Scale.FROM_ZERO);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.##########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    if (described.scale() == Axis.Scale.WHOLE && range.getCount() > 0) {
      double span = range.getMax() - range.getMin();
      double edge = Math.max(margin, span / 100);
      // A margin that reached the next whole number would label an age that is not there.
      edge = span < ticks ? Math.min(edge, 0.9) : edge;
      axis.setRange(range.getMin() - edge, range.getMax() + edge);
      axis.setTickUnit(
          new NumberTickUnit(
              IntStream.of(1, 2, 5, 10, 20, 50, 100)
                  .filter(step -> span / step < ticks)
                  .findFirst()
                  .orElse(500)));
    } else {
      boolean shared = described.scale() == Axis.Scale.SHARED;
      // Data that are all 0 would get an axis of billionths.
      if (range.getCount() > 0
          && range.getMin() == 0
          && range.getMax() == 0
          && (shared || described.scale() == Axis.Scale.FROM_ZERO)) {
        axis.setRange(0, 1);
      } else if (shared && range.getMax() > 0) {
        axis.setRange(0, 1.05 * described.unit().convert(range.getMax(), unit));
      }
      axis.setStandardTickUnits(new NumberTickUnitSource());
      axis.setTickLabelInsets(new RectangleInsets(8, 4, 8, 4));
    }
    return axis;
  }

  /**
   * Sets the spacing of a horizontal axis's ticks. By default it makes room for every decimal of
   * its end, and so gets few labels.
   */
  static void space(NumberAxis axis, DoubleSummaryStatistics shown, double ticks) {
    double span =
        axis.getAutoRangeIncludesZero()
            ? Math.max(0, shown.getMax()) - Math.min(0, shown.getMin())
            : shown.getMax() - shown.getMin();
    if (span > 1e-3 && Math.max(shown.getMax(), -shown.getMin()) < 1e5) {
      double power = Math.pow(10, Math.floor(Math.log10(span / ticks)));
      axis.setTickUnit(
          new NumberTickUnit(
              power
                  * IntStream.of(1, 2, 5)
                      .filter(step -> span / (step * power) <= ticks)
                      .findFirst()
                      .orElse(10)));
    }
  }
}
