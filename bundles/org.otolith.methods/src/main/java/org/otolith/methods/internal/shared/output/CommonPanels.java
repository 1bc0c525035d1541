package org.otolith.methods.internal.shared.output;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.AgeMatrix;

/** What the figures of several methods share. */
public final class CommonPanels {
  /** Ends the caption of a figure with a panel for each group. */
  public static final String SHOWN = " Of many groups, the last 12 are shown.";

  public static final Axis YEAR_CLASS = new Axis("Year class", Unit.NONE, Axis.Scale.WHOLE);
  public static final Axis LENGTH = Axis.free("Length", Unit.CM);

  /** The most panels in one figure. */
  public static final int MOST = 12;

  private static final int MOST_DOTS = 1500;

  private CommonPanels() {}

  /** Returns the groups that get a panel. */
  public static <T> List<T> shown(List<T> groups) {
    return last(MOST, groups);
  }

  public static <T> List<T> last(int most, List<T> all) {
    return all.subList(Math.max(0, all.size() - most), all.size());
  }

  /** Returns at most so many positions in a list, evenly spaced. */
  public static IntStream thinned(int size, int most) {
    int count = Math.min(most, size);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
  }

  /** Returns a layer of dots, evenly thinned if there are too many to draw. */
  public static PlotLayer dots(String label, List<WeightedPoint> data) {
    List<PlotPoint> all =
        data.stream().map(point -> new PlotPoint(point.x(), point.y())).distinct().toList();
    int stride = 1 + all.size() / MOST_DOTS;
    return Mark.POINTS.of(
        label,
        IntStream.range(0, all.size()).filter(i -> i % stride == 0).mapToObj(all::get).toList());
  }

  /** Returns a bubble for each cell of a table by year and age. */
  public static List<PlotPoint> bubbles(AgeMatrix values) {
    return AgeMatrices.cells(values.years(), values.ages())
        .map(cell -> new PlotPoint(cell.year(), cell.age(), values.at(cell.year(), cell.age())))
        .filter(point -> !Double.isNaN(point.size()))
        .toList();
  }
}
