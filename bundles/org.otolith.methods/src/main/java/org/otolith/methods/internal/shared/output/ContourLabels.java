package org.otolith.methods.internal.shared.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;

/** Finds each contour a place for its label, clear of the others and on as few lines as may be. */
final class ContourLabels {
  /** The size of text, with a margin, as shares of a panel. */
  private static final double LETTER = 0.017;

  private static final double HEIGHT = 0.08;

  /** The chart writes text up and to the right of its point, except past this share of an axis. */
  private static final double EDGE = 0.88;

  /** So many points along a line leave no gap that a label fits in. */
  private static final int TRACED = 120;

  /** A label's place, in shares of the panel. */
  private record Box(double left, double foot, double width) {
    boolean meets(Box other) {
      return left < other.left + other.width
          && other.left < left + width
          && Math.abs(foot - other.foot) < HEIGHT;
    }

    /** Returns this box, widened to take in its corner on the contour and the radius of a dot. */
    Box widened() {
      return new Box(left - LETTER, foot - HEIGHT / 8, width + LETTER);
    }

    boolean holds(Box spot) {
      return left < spot.left
          && spot.left < left + width
          && foot < spot.foot
          && spot.foot < foot + HEIGHT;
    }
  }

  private ContourLabels() {}

  /** Returns the labels. A contour that has no room left goes without one. */
  static List<PlotLayer> place(
      List<PlotLayer> contours,
      List<String> texts,
      List<PlotLayer> others,
      double[] x,
      double[] y) {
    BiFunction<PlotPoint, Double, Box> box =
        (point, width) -> new Box(share(point.x(), x), share(point.y(), y), width);
    List<List<PlotPoint>> lines =
        contours.stream()
            .map(
                line ->
                    line.points().stream()
                        .filter(point -> !Double.isNaN(point.y()))
                        .distinct()
                        .toList())
            .toList();
    List<List<Box>> spots =
        lines.stream()
            .map(line -> line.stream().map(point -> box.apply(point, 0.0)).toList())
            .toList();
    List<Box> obstacles =
        others.stream().flatMap(ContourLabels::trace).map(point -> box.apply(point, 0.0)).toList();
    List<Box> taken = new ArrayList<>();
    List<PlotLayer> labels = new ArrayList<>();
    // The highest contour is the shortest, so it chooses first.
    for (int i = lines.size() - 1; i >= 0; i--) {
      int line = i;
      double width = LETTER * (texts.get(line).length() + 1);
      Function<PlotPoint, Box> label = point -> box.apply(point, width);
      Optional<PlotPoint> best =
          lines.get(line).stream()
              .filter(point -> taken.stream().noneMatch(label.apply(point)::meets))
              .map(point -> Map.entry(point, cost(label.apply(point), line, spots, obstacles)))
              .min(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey);
      if (best.isPresent()) {
        taken.add(label.apply(best.get()));
        labels.add(0, Mark.TEXT.of(texts.get(line), List.of(best.get())));
      }
    }
    return labels;
  }

  /** Returns a layer's dots, or points all along its line. */
  private static Stream<PlotPoint> trace(PlotLayer layer) {
    List<PlotPoint> points = layer.points();
    if (layer.mark() == Mark.POINTS || points.size() < 2) {
      return points.stream();
    }
    int steps = Math.max(4, TRACED / points.size());
    return IntStream.range(1, points.size())
        .boxed()
        .flatMap(
            i ->
                IntStream.rangeClosed(0, steps)
                    .mapToObj(
                        step -> between(points.get(i - 1), points.get(i), (double) step / steps)));
  }

  private static PlotPoint between(PlotPoint from, PlotPoint to, double share) {
    return new PlotPoint(
        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
  }

  private static double share(double value, double[] axis) {
    return (value - axis[0]) / (axis[axis.length - 1] - axis[0]);
  }

  /**
   * Returns how bad a place is. The faults, from the worst down, are an edge, another mark under
   * the label, another contour, its own, and the distance from the middle.
   */
  private static double cost(Box box, int own, List<List<Box>> spots, List<Box> obstacles) {
    double crossed =
        IntStream.range(0, spots.size())
            .filter(line -> spots.get(line).stream().anyMatch(box::holds))
            .mapToDouble(line -> line == own ? 0.5 : 1)
            .sum();
    return (Math.max(box.left, box.foot) > EDGE ? spots.size() : 0)
        + (obstacles.stream().anyMatch(box.widened()::holds) ? 1.2 : 0)
        + crossed
        + Math.hypot(box.left - 0.5, box.foot - 0.5) / 2;
  }
}
