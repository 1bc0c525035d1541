package org.otolith.api.figure;

import java.util.List;
import org.otolith.api.table.Unit;

/**
 * One series of a panel. The constants of {@link Mark} make layers.
 *
 * @param label its entry in the legend, or empty for none. A layer without points has no entry, but
 *     keeps its turn among the colours.
 * @param sizeUnit the unit of its bubbles' sizes
 */
public record PlotLayer(Mark mark, String label, List<PlotPoint> points, Unit sizeUnit) {
  /** Makes a layer of bubbles, whose areas stand for the sizes of the points. */
  public static PlotLayer bubbles(Unit sizeUnit, List<PlotPoint> points) {
    return new PlotLayer(Mark.BUBBLES, "", List.copyOf(points), sizeUnit);
  }
}
