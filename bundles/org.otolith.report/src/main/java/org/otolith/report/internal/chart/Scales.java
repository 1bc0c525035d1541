package org.otolith.report.internal.chart;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.otolith.engine.internal.figure.Figure;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;

/**
 * What the panels of one figure share.
 *
 * @param across the years or ages along the bottom
 * @param largestBubble the size that the widest bubble stands for
 * @param labels the layers that have a legend entry, each once
 */
record Scales(DoubleSummaryStatistics across, double largestBubble, List<String> labels) {
  static Scales of(Figure figure) {
    List<Layer> layers =
        figure.panels().stream().flatMap(panel -> panel.layers().stream()).toList();
    List<Point> points = layers.stream().flatMap(layer -> layer.points().stream()).toList();
    return new Scales(
        points.stream().mapToDouble(Point::x).summaryStatistics(),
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
                    !Set.of(Layer.Mark.OPEN_BARS, Layer.Mark.EARLIER, Layer.Mark.REFERENCE)
                        .contains(layer.mark()))
            .map(Layer::label)
            .filter(label -> !label.isEmpty())
            .distinct()
            .toList());
  }

  Color colour(Layer layer) {
    return layer.mark() == Layer.Mark.EARLIER
        ? Theme.FAINT
        : layer.mark() == Layer.Mark.REFERENCE
            ? Theme.INK
            : Theme.series(Math.max(0, labels.indexOf(layer.label())));
  }
}
