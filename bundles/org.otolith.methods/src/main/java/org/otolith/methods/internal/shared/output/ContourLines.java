package org.otolith.methods.internal.shared.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;

/** Lines of equal height over a grid, by marching squares. The chart library draws none itself. */
public final class ContourLines {
  private static final double[] SHARES = {0.3, 0.5, 0.65, 0.8, 0.9, 0.97};
  private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};

  private ContourLines() {}

  /**
   * Returns lines at round heights, closer together near the top, each with its label.
   *
   * @param heights by x and then by y
   */
  public static List<PlotLayer> of(
      double[] x, double[] y, double[][] heights, DoubleFunction<String> label) {
    // A chart of isopleths also draws the ridge, which is the highest point above each x.
    List<PlotPoint> ridge =
        IntStream.range(1, x.length)
            .mapToObj(
                i ->
                    new PlotPoint(
                        x[i],
                        y[
                            IntStream.range(0, y.length)
                                .reduce((best, j) -> heights[i][j] > heights[i][best] ? j : best)
                                .orElseThrow()]))
            .toList();
    return of(x, y, heights, label, List.of(Mark.LINE.of("", ridge)));
  }

  /** Returns such lines, with their labels kept clear of these other lines and points. */
  public static List<PlotLayer> of(
      double[] x,
      double[] y,
      double[][] heights,
      DoubleFunction<String> label,
      List<PlotLayer> others) {
    double top = Arrays.stream(heights).flatMapToDouble(Arrays::stream).max().orElse(0);
    List<PlotLayer> lines = new ArrayList<>();
    double[] levels =
        Arrays.stream(SHARES)
            .map(share -> Double.parseDouble(NumberText.rounded(share * top, 2)))
            .distinct()
            .toArray();
    for (double level : levels) {
      List<PlotPoint> points = new ArrayList<>();
      for (int i = 0; i + 1 < x.length; i++) {
        for (int j = 0; j + 1 < y.length; j++) {
          points.addAll(segments(x, y, heights, i, j, level));
        }
      }
      lines.add(Mark.CONTOUR.of("", points));
    }
    lines.addAll(
        ContourLabels.place(lines, Arrays.stream(levels).mapToObj(label).toList(), others, x, y));
    return lines;
  }

  /** Returns the crossings of one cell's edges, in pairs with a gap after each. */
  private static List<PlotPoint> segments(
      double[] x, double[] y, double[][] heights, int i, int j, double level) {
    List<PlotPoint> points = new ArrayList<>();
    for (int edge = 0; edge < 4; edge++) {
      int i0 = i + CORNERS[edge][0];
      int j0 = j + CORNERS[edge][1];
      int i1 = i + CORNERS[edge + 1][0];
      int j1 = j + CORNERS[edge + 1][1];
      if ((heights[i0][j0] < level) != (heights[i1][j1] < level)) {
        double share = (level - heights[i0][j0]) / (heights[i1][j1] - heights[i0][j0]);
        points.add(new PlotPoint(x[i0] + share * (x[i1] - x[i0]), y[j0] + share * (y[j1] - y[j0])));
        if (points.size() % 3 == 2) {
          points.add(new PlotPoint(x[i1], Double.NaN));
        }
      }
    }
    return points;
  }
}
