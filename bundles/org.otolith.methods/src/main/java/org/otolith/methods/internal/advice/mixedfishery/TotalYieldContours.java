package org.otolith.methods.internal.advice.mixedfishery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.AttainableFRegion;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;
import org.otolith.core.internal.advice.mixedfishery.TwoStockSchaeferModel;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.methods.internal.shared.output.ContourLines;

/**
 * The contours of total yield over the two F.
 *
 * @param fixed the maxima at fixed ratios
 */
record TotalYieldContours(
    TwoStockFishery fishery,
    Map<String, TwoStockEquilibrium> points,
    List<TwoStockEquilibrium> fixed) {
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

  private static boolean isNear(StockPair f, StockPair other) {
    return Math.hypot(f.first() - other.first(), f.second() - other.second()) < 1e-6;
  }

  private static PlotPoint point(StockPair f) {
    return new PlotPoint(f.first(), f.second());
  }

  PlotPanel panel() {
    double[] x = MaximumFinder.grid(0, top(0), POINTS);
    double[] y = MaximumFinder.grid(0, top(1), POINTS);
    Unit unit = fishery.stocks().best(AttainableFRegion.WHOLE).total() >= 1e4 ? Unit.KT : Unit.T;
    double[][] yields = new double[POINTS][POINTS];
    for (int i = 0; i < POINTS; i++) {
      for (int j = 0; j < POINTS; j++) {
        yields[i][j] = Unit.T.convert(fishery.stocks().at(new StockPair(x[i], y[j])).total(), unit);
      }
    }
    List<PlotLayer> layers = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      layers.add(Mark.LINE.of("Limit of " + fishery.name(i), limit(i)));
    }
    for (int i = 0; i < 2 && fishery.hasBycatch(); i++) {
      layers.add(
          Mark.THRESHOLD.of("Fishery for " + fishery.name(i), ray(fishery.sector().edge(i))));
    }
    fixed.forEach(state -> layers.add(Mark.EARLIER.of("Fixed ratios", ray(state.f()))));
    // One dot would hide another at the same place.
    Map<StockPair, String> labels = new LinkedHashMap<>();
    points.forEach(
        (name, state) -> {
          StockPair f =
              labels.keySet().stream()
                  .filter(dot -> isNear(dot, state.f()))
                  .findFirst()
                  .orElse(state.f());
          String label = name.equals("given") ? "Given F" : "Maximum, " + name;
          labels.put(f, labels.containsKey(f) ? labels.get(f) + " and " + name : label);
        });
    labels.forEach((f, label) -> layers.add(Mark.POINTS.of(label, List.of(point(f)))));
    if (!fixed.isEmpty()) {
      layers.add(
          Mark.POINTS.of(
              "Maximum, fixed ratio", fixed.stream().map(state -> point(state.f())).toList()));
    }
    layers.addAll(
        0, ContourLines.of(x, y, yields, level -> unit.after(NumberText.exact(level)), layers));
    return new PlotPanel(
        "",
        Axis.fromZero("F on " + fishery.name(0), Unit.NONE),
        Axis.fromZero("F on " + fishery.name(1), Unit.NONE),
        layers);
  }

  /** Returns a line from the origin to the edge of the chart. */
  private List<PlotPoint> ray(StockPair direction) {
    double reach = Math.min(top(0) / direction.first(), top(1) / direction.second());
    return List.of(new PlotPoint(0, 0), point(direction.times(reach)));
  }

  /** Returns a stock's limit of coexistence, which starts on an axis and bends at the other's r. */
  private List<PlotPoint> limit(int stock) {
    TwoStockSchaeferModel stocks = fishery.stocks();
    double unfished = stocks.limit(stock, 0);
    double bend = stocks.stock(1 - stock).r();
    double first = unfished >= 0 ? 0 : bend * unfished / (unfished - stocks.stock(stock).r());
    return DoubleStream.of(first, bend, top(1 - stock))
        .mapToObj(
            other -> point(StockPair.from(stock, Math.max(0, stocks.limit(stock, other)), other)))
        .toList();
  }
}
