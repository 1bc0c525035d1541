package org.otolith.methods.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.Community;
import org.otolith.core.internal.mixed.Sector;
import org.otolith.core.internal.mixed.Steady;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Contours;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.result.FigureSpec;

/**
 * The contours of total yield over the two F.
 *
 * @param fixed the maxima at fixed ratios
 */
record YieldMap(Fishery fishery, Map<String, Steady> points, List<Steady> fixed) {
  static final FigureSpec FIGURE =
      FigureSpec.key(
          "contours",
          "Total yield against the two F",
          "At equilibrium. Past its limit a stock is lost, and the yield is the other's alone. With"
              + " by-catch, only the sector between the two fisheries can be reached.");
  private static final int POINTS = 121;

  private double top(int stock) {
    return 1.1
        * Math.max(
            fishery.stocks().ceiling(stock),
            Stream.concat(points.values().stream(), fixed.stream())
                .mapToDouble(state -> state.f().get(stock))
                .max()
                .orElseThrow());
  }

  private static boolean isNear(Both one, Both other) {
    return Math.hypot(one.first() - other.first(), one.second() - other.second()) < 1e-6;
  }

  private static Point point(Both f) {
    return new Point(f.first(), f.second());
  }

  Panel panel() {
    double[] x = Peaks.grid(0, top(0), POINTS);
    double[] y = Peaks.grid(0, top(1), POINTS);
    Unit unit = fishery.stocks().best(Sector.WHOLE).total() >= 1e4 ? Unit.KT : Unit.T;
    double[][] yields =
        Arrays.stream(x)
            .mapToObj(
                first ->
                    Arrays.stream(y)
                        .map(
                            second ->
                                Unit.T.convert(
                                    fishery.stocks().at(new Both(first, second)).total(), unit))
                        .toArray())
            .toArray(double[][]::new);
    List<Layer> layers = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      layers.add(Layer.of(Layer.Mark.LINE, "Limit of " + fishery.name(i), limit(i)));
    }
    for (int i = 0; i < 2 && fishery.hasBycatch(); i++) {
      layers.add(
          Layer.threshold(
              "Fishery for " + fishery.name(i), new Point(0, 0), end(fishery.sector().edge(i))));
    }
    fixed.forEach(
        state ->
            layers.add(
                Layer.of(
                    Layer.Mark.EARLIER, "Fixed ratios", List.of(new Point(0, 0), end(state.f())))));
    // One dot would hide another at the same place.
    Map<Both, String> labels = new LinkedHashMap<>();
    points.forEach(
        (name, state) ->
            labels.merge(
                labels.keySet().stream()
                    .filter(f -> isNear(f, state.f()))
                    .findFirst()
                    .orElse(state.f()),
                name.equals("given") ? "Given F" : "Maximum, " + name,
                (first, any) -> first + " and " + name));
    labels.forEach((f, label) -> layers.add(Layer.of(Layer.Mark.POINTS, label, List.of(point(f)))));
    if (!fixed.isEmpty()) {
      layers.add(
          Layer.of(
              Layer.Mark.POINTS,
              "Maximum, fixed ratio",
              fixed.stream().map(state -> point(state.f())).toList()));
    }
    layers.addAll(0, Contours.of(x, y, yields, level -> unit.after(Numbers.exact(level)), layers));
    return new Panel(
        "",
        Axis.fromZero("F on " + fishery.name(0), Unit.NONE),
        Axis.fromZero("F on " + fishery.name(1), Unit.NONE),
        layers);
  }

  /** Where a line from the origin leaves the chart. */
  private Point end(Both direction) {
    return point(
        direction.times(Math.min(top(0) / direction.first(), top(1) / direction.second())));
  }

  /** It bends at the other's r, and starts on an axis. */
  private List<Point> limit(int stock) {
    Community stocks = fishery.stocks();
    double unfished = stocks.limit(stock, 0);
    double bend = stocks.stock(1 - stock).r();
    double first = unfished >= 0 ? 0 : bend * unfished / (unfished - stocks.stock(stock).r());
    return DoubleStream.of(first, bend, top(1 - stock))
        .mapToObj(other -> point(Both.from(stock, Math.max(0, stocks.limit(stock, other)), other)))
        .toList();
  }
}
