package org.otolith.methods.internal.shared.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;

/** F against the size of a stock, year by year. With a level of each it is a Kobe plot. */
public final class KobePlot {
  /** A reference point. */
  public record Level(String label, double value) {}

  private KobePlot() {}

  /** Returns the layers of the plot. The size of each point of the path is its year. */
  public static List<PlotLayer> of(List<PlotPoint> path, Optional<Level> ssb, Optional<Level> f) {
    double right =
        1.1
            * Math.max(
                path.stream().mapToDouble(PlotPoint::x).max().orElseThrow(),
                ssb.map(level -> 1.2 * level.value).orElse(0.0));
    double top =
        1.1
            * Math.max(
                path.stream().mapToDouble(PlotPoint::y).max().orElseThrow(),
                f.map(level -> 1.2 * level.value).orElse(0.0));
    List<PlotLayer> layers = new ArrayList<>();
    if (f.isPresent() && ssb.isPresent()) {
      double across = ssb.get().value;
      double up = f.get().value;
      layers.addAll(
          List.of(
              zone(Mark.SAFE_ZONE, across, right, 0, up),
                  zone(Mark.UNSAFE_ZONE, 0, across, up, top),
              zone(Mark.DOUBTFUL_ZONE, 0, across, 0, up),
                  zone(Mark.DOUBTFUL_ZONE, across, right, up, top)));
    }
    f.ifPresent(
        level ->
            layers.add(Mark.THRESHOLD.segment(level.label, 0, level.value, right, level.value)));
    ssb.ifPresent(
        level -> layers.add(Mark.THRESHOLD.segment(level.label, level.value, 0, level.value, top)));
    layers.addAll(joined(path));
    return layers;
  }

  /** Returns the years joined in order, with the first and the last named. */
  public static List<PlotLayer> joined(List<PlotPoint> path) {
    PlotPoint last = path.get(path.size() - 1);
    return List.of(
        Mark.LINE.of("", path), Mark.POINTS.of("", List.of(last)), year(path.get(0)), year(last));
  }

  private static PlotLayer year(PlotPoint point) {
    return Mark.TEXT.of(String.valueOf((int) point.size()), List.of(point));
  }

  private static PlotLayer zone(Mark mark, double left, double right, double foot, double top) {
    return mark.of("", List.of(new PlotPoint(left, foot, top), new PlotPoint(right, foot, top)));
  }
}
