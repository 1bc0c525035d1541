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
    /** Filled where the size is positive, and open where it is negative. */
    BUBBLES
  }

  public static Layer of(Mark mark, String label, List<Point> points) {
    return new Layer(mark, label, List.copyOf(points), Unit.NONE);
  }

  public static Layer bubbles(Unit sizeUnit, List<Point> points) {
    return new Layer(Mark.BUBBLES, "", List.copyOf(points), sizeUnit);
  }

  /** A value for each of some years or ages. */
  public static Layer over(Span span, Mark mark, String label, IntToDoubleFunction y) {
    return of(mark, label, span.stream().mapToObj(x -> new Point(x, y.applyAsDouble(x))).toList());
  }
}
