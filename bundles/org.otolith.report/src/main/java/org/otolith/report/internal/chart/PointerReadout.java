package org.otolith.report.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.table.Unit;

/** Describes the values near a place in a panel in words. */
final class PointerReadout {
  private PointerReadout() {}

  static String at(PlotPanel panel, double across, double up) {
    double x =
        panel.layers().stream()
            .filter(PointerReadout::isRead)
            .flatMap(layer -> layer.points().stream())
            .map(PlotPoint::x)
            .min(Comparator.comparingDouble(pointX -> Math.abs(pointX - across)))
            .orElse(across);
    List<String> lines =
        new ArrayList<>(
            List.of(panel.x().label() + " " + panel.x().unit().after(NumberText.rounded(x, 6))));
    for (PlotLayer layer : panel.layers().stream().filter(PointerReadout::isRead).toList()) {
      layer.points().stream()
          .filter(
              point -> point.x() == x && !Double.isNaN(point.y()) && !Double.isNaN(point.size()))
          .min(Comparator.comparingDouble(point -> Math.abs(point.y() - up)))
          .ifPresent(point -> lines.add(describe(panel, layer, point)));
    }
    return String.join("\n", lines);
  }

  private static boolean isRead(PlotLayer layer) {
    return !layer.mark().isZone() && layer.mark() != Mark.CONTOUR && layer.mark() != Mark.TEXT;
  }

  private static String describe(PlotPanel panel, PlotLayer layer, PlotPoint point) {
    if (layer.mark() == Mark.BUBBLES) {
      return panel.y().label()
          + " "
          + NumberText.rounded(point.y(), 6)
          + ": "
          + amount(point.size(), layer.sizeUnit());
    }
    String value = amount(point.y(), panel.y().unit());
    return layer.mark().isLimits()
        ? "Limits: " + value + " to " + amount(point.size(), panel.y().unit())
        : (layer.label().isEmpty() ? panel.y().label() : layer.label()) + ": " + value;
  }

  private static String amount(double number, Unit unit) {
    return unit.after(NumberText.rounded(number, Math.abs(number) < 1000 ? 4 : 6));
  }
}
