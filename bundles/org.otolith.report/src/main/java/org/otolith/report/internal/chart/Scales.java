package org.otolith.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Figure;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;

/**
 * What the panels of one figure share.
 *
 * @param ranges what is drawn along each kind of level axis
 * @param largestBubble the size that the widest bubble stands for
 * @param labels the layers that have a legend entry, each once
 * @param thresholds the labels of the reference points
 */
record Scales(
    List<Panel> panels,
    Map<Axis, DoubleSummaryStatistics> ranges,
    double largestBubble,
    List<String> labels,
    List<String> thresholds) {
  static Scales of(Figure figure) {
    List<Layer> layers =
        figure.panels().stream().flatMap(panel -> panel.layers().stream()).toList();

    return new Scales(
        figure.panels(),
        figure.panels().stream()
            .collect(
                Collectors.groupingBy(
                    Panel::x,
                    Collectors.flatMapping(
                        panel -> panel.layers().stream().flatMap(layer -> layer.points().stream()),
                        Collectors.summarizingDouble(Point::x)))),
        layers.stream()
            .filter(layer -> layer.mark() == Layer.Mark.BUBBLES)
            .flatMap(layer -> layer.points().stream())
            .mapToDouble(point -> Math.abs(point.size()))
            .filter(Double::isFinite)
            .max()
            .orElse(0),
        layers.stream()
            .filter(
                layer ->
                    !layer.isGuide()
                        && layer.mark() != Layer.Mark.OPEN_BARS
                        && layer.mark() != Layer.Mark.EARLIER)
            .map(Layer::label)
            .filter(label -> !label.isEmpty())
            .distinct()
            .toList(),
        layers.stream()
            .filter(layer -> layer.mark() == Layer.Mark.THRESHOLD)
            .map(Layer::label)
            .distinct()
            .toList());
  }

  DoubleSummaryStatistics across(Panel panel) {
    return Objects.requireNonNull(ranges.get(panel.x()));
  }

  /** The heights that a panel's upright axis must reach. */
  DoubleSummaryStatistics up(Panel panel) {
    return (panel.y().scale() == Axis.Scale.SHARED
            ? panels.stream().filter(other -> other.y().equals(panel.y()))
            : Stream.of(panel))
        .flatMap(one -> one.layers().stream())
        .flatMapToDouble(
            layer -> layer.points().stream().mapToDouble(layer.isLimits() ? Point::size : Point::y))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  BasicStroke stroke(Layer layer) {
    return switch (layer.mark()) {
      case REFERENCE -> Theme.dashes(0, 1.2f);
      case THRESHOLD -> Theme.dashes(thresholds.indexOf(layer.label()), 1.5f);
      case CONTOUR -> new BasicStroke(1);
      default -> new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    };
  }

  Color colour(Layer layer) {
    return switch (layer.mark()) {
      case EARLIER -> Theme.FAINT;
      case REFERENCE -> Theme.INK;
      case CONTOUR -> Theme.AXIS;
      case THRESHOLD -> Theme.threshold(thresholds.indexOf(layer.label()));
      case SAFE_ZONE -> Theme.SAFE;
      case DOUBTFUL_ZONE -> Theme.DOUBTFUL;
      case UNSAFE_ZONE -> Theme.NEGATIVE;
      default -> Theme.series(Math.max(0, labels.indexOf(layer.label())));
    };
  }
}
