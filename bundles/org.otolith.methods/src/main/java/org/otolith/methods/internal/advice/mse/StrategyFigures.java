package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.SimulationDesign;
import org.otolith.core.internal.advice.mse.StrategyPerformance;
import org.otolith.core.internal.statistics.ReplicateSummary;

/**
 * The figures of a simulation.
 *
 * @param noun what the stock is measured as
 */
record StrategyFigures(
    List<NamedStrategy> candidates,
    List<StrategyPerformance> all,
    SimulationDesign trials,
    String noun) {
  private static final int MOST_DRAWN = 6;
  static final Declarations DECLARED = new Declarations();

  private static final FigureSpec TRADE_OFFS =
      DECLARED.keyFigure(
          "trade_offs",
          "What each yield costs",
          "Means over the counted years. A line joins the levels of one strategy block, in their"
              + " order, and the first and last are written.");
  private static final FigureSpec TRAJECTORIES =
      DECLARED.figure(
          "trajectories",
          "Stock and yield",
          "Lines are medians, and bands hold 95% of the runs. Of more than six strategies, six are"
              + " drawn, evenly spaced.");
  private static final FigureSpec ERRORS =
      DECLARED.figure(
          "errors",
          "The errors of assessment",
          "Estimate / truth - 1 for the stock, where they differ. Lines are medians, and bands hold"
              + " 95% of the runs.");

  void draw(Result.Builder result) {
    if (all.size() > 1) {
      result.figure(TRADE_OFFS, tradeOffs());
    }
    int shown = Math.min(MOST_DRAWN, all.size());
    List<Integer> drawn =
        IntStream.range(0, shown)
            .mapToObj(i -> shown == 1 ? 0 : i * (all.size() - 1) / (shown - 1))
            .toList();
    result.figure(
        TRAJECTORIES,
        drawn.stream()
            .flatMap(
                i ->
                    Stream.of(
                        stock(i),
                        new PlotPanel(
                            candidates.get(i).name(),
                            Axis.YEAR,
                            Axis.shared("Yield", Unit.T),
                            fan(i, StrategyPerformance.Year::caught, 1))))
            .toList());
    List<PlotPanel> errors =
        drawn.stream()
            .filter(
                i ->
                    all.get(i).trace().stream()
                        .anyMatch(year -> year.error().low() < 0 || year.error().high() > 0))
            .map(
                i ->
                    new PlotPanel(
                        candidates.get(i).name(),
                        Axis.YEAR,
                        Axis.free("Error", Unit.PERCENT),
                        fan(i, StrategyPerformance.Year::error, 100)))
            .toList();
    if (!errors.isEmpty()) {
      result.figure(ERRORS, errors);
    }
  }

  private List<PlotPanel> tradeOffs() {
    List<PlotPanel> panels =
        new ArrayList<>(
            List.of(
                against(
                    Axis.fromZero("Standard deviation of yield", Unit.T),
                    one -> one.means().catchSd()),
                against(
                    Axis.fromZero("Mean " + (noun.equals("SSB") ? noun : "biomass"), Unit.T),
                    one -> one.means().stock())));
    if (trials.limit() > 0) {
      panels.add(
          against(
              Axis.fromZero("Years below Blim", Unit.PERCENT), one -> 100 * one.risks().mean()));
    }
    if (all.stream().anyMatch(one -> one.collapse().share() > 0)) {
      panels.add(
          against(
              Axis.fromZero("Runs that collapse", Unit.PERCENT),
              one -> 100 * one.collapse().share()));
    }
    return panels;
  }

  private PlotPanel against(Axis axis, ToDoubleFunction<StrategyPerformance> value) {
    IntFunction<PlotPoint> point =
        i -> new PlotPoint(all.get(i).means().caught(), value.applyAsDouble(all.get(i)));
    List<PlotLayer> layers = new ArrayList<>();
    IntStream.range(0, all.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> candidates.get(i).family(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (family, own) -> {
              layers.add(
                  (own.size() > 1 ? Mark.LINE : Mark.POINTS)
                      .of(family, own.stream().map(point::apply).toList()));
              if (own.size() > 1) {
                Stream.of(own.get(0), own.get(own.size() - 1))
                    .forEach(
                        i ->
                            layers.add(
                                Mark.TEXT.of(
                                    candidates.get(i).name().substring(family.length() + 1),
                                    List.of(point.apply(i)))));
              }
            });
    return new PlotPanel("", Axis.free("Mean yield", Unit.T), axis, layers);
  }

  private PlotPanel stock(int strategy) {
    List<PlotLayer> layers = new ArrayList<>(fan(strategy, StrategyPerformance.Year::stock, 1));
    BiConsumer<String, Double> mark =
        (label, level) -> {
          if (level > 0) {
            layers.add(
                Mark.THRESHOLD.segment(
                    label, trials.years().first(), level, trials.years().last(), level));
          }
        };
    mark.accept("Blim", trials.limit());
    mark.accept("Target", trials.target());
    return new PlotPanel(
        candidates.get(strategy).name(), Axis.YEAR, Axis.shared(noun, Unit.T), layers);
  }

  private List<PlotLayer> fan(
      int strategy, Function<StrategyPerformance.Year, ReplicateSummary> quantity, double scale) {
    List<StrategyPerformance.Year> years = all.get(strategy).trace();
    return List.of(
        Mark.BAND.between(
            "",
            years,
            year -> year.year(),
            year -> scale * quantity.apply(year).low(),
            year -> scale * quantity.apply(year).high()),
        Mark.LINE.of(
            "", years, year -> year.year(), year -> scale * quantity.apply(year).median()));
  }
}
