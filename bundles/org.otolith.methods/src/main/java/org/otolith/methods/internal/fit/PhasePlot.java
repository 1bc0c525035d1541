package org.otolith.methods.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;

/** F against the size of a stock, year by year. With a level of each it is a Kobe plot. */
public final class PhasePlot {
  /** A reference point. */
  public record Level(String label, double value) {}

  private PhasePlot() {}

  /** Takes points whose size is their year. */
  public static List<Layer> of(List<Point> path, Optional<Level> ssb, Optional<Level> f) {
    double right =
        1.1
            * Math.max(
                path.stream().mapToDouble(Point::x).max().orElseThrow(),
                ssb.map(level -> 1.2 * level.value).orElse(0.0));
    double top =
        1.1
            * Math.max(
                path.stream().mapToDouble(Point::y).max().orElseThrow(),
                f.map(level -> 1.2 * level.value).orElse(0.0));
    List<Layer> layers = new ArrayList<>();
    if (f.isPresent() && ssb.isPresent()) {
      double across = ssb.get().value;
      double up = f.get().value;
      layers.addAll(
          List.of(
              zone(Layer.Mark.SAFE_ZONE, across, right, 0, up),
                  zone(Layer.Mark.UNSAFE_ZONE, 0, across, up, top),
              zone(Layer.Mark.DOUBTFUL_ZONE, 0, across, 0, up),
                  zone(Layer.Mark.DOUBTFUL_ZONE, across, right, up, top)));
    }
    f.ifPresent(
        level ->
            layers.add(
                Layer.threshold(
                    level.label, new Point(0, level.value), new Point(right, level.value))));
    ssb.ifPresent(
        level ->
            layers.add(
                Layer.threshold(
                    level.label, new Point(level.value, 0), new Point(level.value, top))));
    layers.addAll(joined(path));
    return layers;
  }

  /** The years in order, with the first and the last named. */
  public static List<Layer> joined(List<Point> path) {
    Point last = path.get(path.size() - 1);
    return Stream.concat(
            Stream.of(
                Layer.of(Layer.Mark.LINE, "", path),
                Layer.of(Layer.Mark.POINTS, "", List.of(last))),
            Stream.of(path.get(0), last)
                .map(
                    point ->
                        Layer.of(
                            Layer.Mark.TEXT, String.valueOf((int) point.size()), List.of(point))))
        .toList();
  }

  private static Layer zone(Layer.Mark mark, double left, double right, double foot, double top) {
    return Layer.of(mark, "", List.of(new Point(left, foot, top), new Point(right, foot, top)));
  }
}
