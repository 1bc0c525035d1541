package org.otolith.api.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/**
 * One series of a panel.
 *
 * @param label its entry in the legend; empty for none. A layer without points has no entry, but
 *     keeps its turn among the colours.
 * @param sizeUnit the unit of its bubbles' sizes
 */
public record PlotLayer(Mark mark, String label, List<PlotPoint> points, Unit sizeUnit) {
  /** How a series is drawn. */
  public enum Mark {
    LINE,
    /** Stacked on the bars of earlier layers. */
    BARS,
    /** For values that were assumed and not estimated. */
    OPEN_BARS,
    /** A faint line, such as an earlier run under the present one. */
    EARLIER,
    /** A dot at each point, and no line. */
    POINTS,
    /** A dashed line to measure others by. */
    REFERENCE,
    /** A dashed line for a reference point. Each label has its own dashes and colour. */
    THRESHOLD,
    /** A thin line of equal height. */
    CONTOUR,
    /** The label itself, written at each point. */
    TEXT,
    /**
     * A background from each point up to its size, where a stock is within its reference points.
     */
    SAFE_ZONE,
    /** The same, where it is outside one. */
    DOUBTFUL_ZONE,
    /** The same, where it is outside both. */
    UNSAFE_ZONE,
    /** Shades from each point up to its size, as between limits. */
    BAND,
    /** The same as an upright stroke, for bars and dots. */
    WHISKERS,
    /** Filled where the size is positive, and open where it is negative. */
    BUBBLES
  }

  public static PlotLayer of(Mark mark, String label, List<PlotPoint> points) {
    return new PlotLayer(mark, label, List.copyOf(points), Unit.NONE);
  }

  public static PlotLayer bubbles(Unit sizeUnit, List<PlotPoint> points) {
    return new PlotLayer(Mark.BUBBLES, "", List.copyOf(points), sizeUnit);
  }

  /** Limits for each of some years or ages, as a band or as whiskers. */
  public static PlotLayer between(
      Span span, Mark mark, String label, IntToDoubleFunction low, IntToDoubleFunction high) {
    return of(
        mark,
        label,
        span.stream()
            .mapToObj(x -> new PlotPoint(x, low.applyAsDouble(x), high.applyAsDouble(x)))
            .toList());
  }

  public boolean isLimits() {
    return mark == Mark.BAND || mark == Mark.WHISKERS || isZone();
  }

  public boolean isZone() {
    return mark == Mark.SAFE_ZONE || mark == Mark.DOUBTFUL_ZONE || mark == Mark.UNSAFE_ZONE;
  }

  /** Whether it only helps to read the others. */
  public boolean isGuide() {
    return isZone()
        || mark == Mark.REFERENCE
        || mark == Mark.THRESHOLD
        || mark == Mark.CONTOUR
        || mark == Mark.TEXT;
  }

  /** A straight line for a reference point. */
  public static PlotLayer threshold(String label, PlotPoint from, PlotPoint to) {
    return of(Mark.THRESHOLD, label, List.of(from, to));
  }

  /** A function's value at each of some points. */
  public static PlotLayer along(double[] xs, Mark mark, String label, DoubleUnaryOperator y) {
    return of(
        mark,
        label,
        Arrays.stream(xs).mapToObj(x -> new PlotPoint(x, y.applyAsDouble(x))).toList());
  }

  /** A value for each of some years or ages. */
  public static PlotLayer over(Span span, Mark mark, String label, IntToDoubleFunction y) {
    return of(
        mark, label, span.stream().mapToObj(x -> new PlotPoint(x, y.applyAsDouble(x))).toList());
  }
}
