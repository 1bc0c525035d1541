package org.otolith.engine.internal.figure;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.table.Unit;

/**
 * One series of a panel.
 *
 * @param label its entry in the legend; empty for none. A layer without points has no entry, but
 *     keeps its turn among the colours.
 * @param sizeUnit the unit of its bubbles' sizes
 */
public record Layer(Mark mark, String label, List<Point> points, Unit sizeUnit) {
  /** How a series is drawn. */
  public enum Mark {
    LINE,
    /** Stacked on the bars of earlier layers. */
    BARS,
    /** For values that were assumed and not estimated. */
    OPEN_BARS,
    /** A faint line, for an earlier run under the present one. */
    EARLIER,
    /** A dot at each point, and no line. */
    POINTS,
    /** A dashed line to measure others by. */
    REFERENCE,
    /** Shades from each point up to its size, as between limits. */
    BAND,
    /** The same as an upright stroke, for bars and dots. */
    WHISKERS,
    /** Filled where the size is positive, and open where it is negative. */
    BUBBLES
  }

  public static Layer of(Mark mark, String label, List<Point> points) {
    return new Layer(mark, label, List.copyOf(points), Unit.NONE);
  }

  public static Layer bubbles(Unit sizeUnit, List<Point> points) {
    return new Layer(Mark.BUBBLES, "", List.copyOf(points), sizeUnit);
  }

  /** Limits for each of some years or ages, as a band or as whiskers. */
  public static Layer between(
      Span span, Mark mark, String label, IntToDoubleFunction low, IntToDoubleFunction high) {
    return of(
        mark,
        label,
        span.stream()
            .mapToObj(x -> new Point(x, low.applyAsDouble(x), high.applyAsDouble(x)))
            .toList());
  }

  public boolean isLimits() {
    return mark == Mark.BAND || mark == Mark.WHISKERS;
  }

  /** A value for each of some years or ages. */
  public static Layer over(Span span, Mark mark, String label, IntToDoubleFunction y) {
    return of(mark, label, span.stream().mapToObj(x -> new Point(x, y.applyAsDouble(x))).toList());
  }
}
