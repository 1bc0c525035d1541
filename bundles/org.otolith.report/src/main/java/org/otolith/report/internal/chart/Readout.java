package org.otolith.report.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;

/** The values near a place in a panel, in words. */
final class Readout {
  private Readout() {}

  static String at(Panel panel, double across, double up) {
    double x =
        panel.layers().stream()
            .filter(Readout::isRead)
            .flatMap(layer -> layer.points().stream())
            .map(Point::x)
            .min(Comparator.comparingDouble(one -> Math.abs(one - across)))
            .orElse(across);
    List<String> lines =
        new ArrayList<>(
            List.of(panel.x().label() + " " + panel.x().unit().after(Numbers.rounded(x, 6))));
    for (Layer layer : panel.layers().stream().filter(Readout::isRead).toList()) {
      layer.points().stream()
          .filter(
              point -> point.x() == x && !Double.isNaN(point.y()) && !Double.isNaN(point.size()))
          .min(Comparator.comparingDouble(point -> Math.abs(point.y() - up)))
          .ifPresent(point -> lines.add(describe(panel, layer, point)));
    }
    return String.join("\n", lines);
  }

  private static boolean isRead(Layer layer) {
    return !layer.isZone() && layer.mark() != Layer.Mark.CONTOUR && layer.mark() != Layer.Mark.TEXT;
  }

  private static String describe(Panel panel, Layer layer, Point point) {
    if (layer.mark() == Layer.Mark.BUBBLES) {
      return panel.y().label()
          + " "
          + Numbers.rounded(point.y(), 6)
          + ": "
          + amount(point.size(), layer.sizeUnit());
    }
    String value = amount(point.y(), panel.y().unit());
    return layer.isLimits()
        ? "Limits: " + value + " to " + amount(point.size(), panel.y().unit())
        : (layer.label().isEmpty() ? panel.y().label() : layer.label()) + ": " + value;
  }

  private static String amount(double number, Unit unit) {
    return unit.after(Numbers.rounded(number, Math.abs(number) < 1000 ? 4 : 6));
  }
}
