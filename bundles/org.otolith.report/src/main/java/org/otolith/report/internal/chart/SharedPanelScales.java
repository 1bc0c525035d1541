package org.otolith.report.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Figure;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;

/**
 * The ranges, colours and bubble scale that the panels of one figure share.
 *
 * @param ranges the range that is drawn along each kind of horizontal axis
 * @param largestBubble the size that the widest bubble stands for
 * @param labels the layers that have a legend entry, each once
 * @param thresholds the labels of the reference points
 */
record SharedPanelScales(
    List<PlotPanel> panels,
    Map<Axis, DoubleSummaryStatistics> ranges,
    double largestBubble,
    List<String> labels,
    List<String> thresholds) {
  static SharedPanelScales of(Figure figure) {
    List<PlotLayer> layers =
        figure.panels().stream().flatMap(panel -> panel.layers().stream()).toList();

    return new SharedPanelScales(
        figure.panels(),
        figure.panels().stream()
            .collect(
                Collectors.groupingBy(
                    PlotPanel::x,
                    Collectors.flatMapping(
                        panel -> panel.layers().stream().flatMap(layer -> layer.points().stream()),
                        Collectors.summarizingDouble(PlotPoint::x)))),
        layers.stream()
            .filter(layer -> layer.mark() == Mark.BUBBLES)
            .flatMap(layer -> layer.points().stream())
            .mapToDouble(point -> Math.abs(point.size()))
            .filter(Double::isFinite)
            .max()
            .orElse(0),
        layers.stream()
            .filter(
                layer ->
                    !layer.mark().isGuide()
                        && layer.mark() != Mark.OPEN_BARS
                        && layer.mark() != Mark.EARLIER)
            .map(PlotLayer::label)
            .filter(label -> !label.isEmpty())
            .distinct()
            .toList(),
        layers.stream()
            .filter(layer -> layer.mark() == Mark.THRESHOLD)
            .map(PlotLayer::label)
            .distinct()
            .toList());
  }

  DoubleSummaryStatistics across(PlotPanel panel) {
    return Objects.requireNonNull(ranges.get(panel.x()));
  }

  /** Returns the heights that a panel's vertical axis must reach. */
  DoubleSummaryStatistics up(PlotPanel panel) {
    return (panel.y().scale() == Axis.Scale.SHARED
            ? panels.stream().filter(sibling -> sibling.y().equals(panel.y()))
            : Stream.of(panel))
        .flatMap(sharing -> sharing.layers().stream())
        .flatMapToDouble(
            layer ->
                layer.points().stream()
                    .mapToDouble(layer.mark().isLimits() ? PlotPoint::size : PlotPoint::y))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  BasicStroke stroke(PlotLayer layer) {
    return switch (layer.mark()) {
      case REFERENCE -> ChartTheme.dashes(0, 1.2f);
      case THRESHOLD -> ChartTheme.dashes(thresholds.indexOf(layer.label()), 1.5f);
      case CONTOUR -> new BasicStroke(1);
      default -> new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    };
  }

  Color colour(PlotLayer layer) {
    return switch (layer.mark()) {
      case EARLIER -> ChartTheme.FAINT;
      case REFERENCE -> ChartTheme.INK;
      case CONTOUR -> ChartTheme.AXIS;
      case THRESHOLD -> ChartTheme.threshold(thresholds.indexOf(layer.label()));
      case SAFE_ZONE -> ChartTheme.SAFE;
      case DOUBTFUL_ZONE -> ChartTheme.DOUBTFUL;
      case UNSAFE_ZONE -> ChartTheme.NEGATIVE;
      default -> ChartTheme.series(Math.max(0, labels.indexOf(layer.label())));
    };
  }
}
