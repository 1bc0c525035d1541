package org.otolith.methods.internal.advice.mse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.Result;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mse.SimulationDesign;
import org.otolith.core.internal.advice.mse.StrategyPerformance;
import org.otolith.core.internal.advice.mse.StrategyPerformance.Year;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;

/**
 * The figures of a simulation.
 *
 * @param noun what the stock is measured as, such as "SSB"
 */
record StrategyFigures(List<StrategyOutcome> outcomes, SimulationDesign design, String noun) {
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

  void add(Result.Builder result) {
    if (outcomes.size() > 1) {
      result.figure(TRADE_OFFS, tradeOffs());
    }
    List<PlotPanel> trajectories = new ArrayList<>();
    List<PlotPanel> errors = new ArrayList<>();
    int shown = Math.min(MOST_DRAWN, outcomes.size());
    for (int i = 0; i < shown; i++) {
      StrategyOutcome outcome =
          outcomes.get(shown == 1 ? 0 : i * (outcomes.size() - 1) / (shown - 1));
      List<Year> years = outcome.performance().trace();
      List<PlotLayer> stock = fan(years, Year::stock, 1);
      addLevel("Blim", design.limit(), stock);
      addLevel("Target", design.target(), stock);
      trajectories.add(panel(outcome, Axis.shared(noun, Unit.T), stock));
      trajectories.add(panel(outcome, Axis.shared("Yield", Unit.T), fan(years, Year::caught, 1)));
      if (years.stream().anyMatch(year -> year.error().low() < 0 || year.error().high() > 0)) {
        errors.add(panel(outcome, Axis.free("Error", Unit.PERCENT), fan(years, Year::error, 100)));
      }
    }
    result.figure(TRAJECTORIES, trajectories);
    if (!errors.isEmpty()) {
      result.figure(ERRORS, errors);
    }
  }

  private static PlotPanel panel(StrategyOutcome outcome, Axis y, List<PlotLayer> layers) {
    return new PlotPanel(outcome.name(), Axis.YEAR, y, layers);
  }

  private List<PlotPanel> tradeOffs() {
    List<PlotPanel> panels = new ArrayList<>();
    panels.add(againstYield("Standard deviation of yield", Unit.T, runs -> runs.means().catchSd()));
    String stock = "Mean " + (noun.equals("SSB") ? noun : "biomass");
    panels.add(againstYield(stock, Unit.T, runs -> runs.means().stock()));
    if (design.limit() > 0) {
      panels.add(againstYield("Years below Blim", Unit.PERCENT, runs -> 100 * runs.risks().mean()));
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.performance().collapse().share() > 0)) {
      panels.add(
          againstYield("Runs that collapse", Unit.PERCENT, runs -> 100 * runs.collapse().share()));
    }
    return panels;
  }

  private PlotPanel againstYield(
      String label, Unit unit, ToDoubleFunction<StrategyPerformance> measure) {
    ToDoubleFunction<StrategyOutcome> x = outcome -> outcome.performance().means().caught();
    ToDoubleFunction<StrategyOutcome> y = outcome -> measure.applyAsDouble(outcome.performance());
    List<PlotLayer> layers = new ArrayList<>();
    StrategyOutcome.byBlock(outcomes)
        .forEach(
            (block, levels) -> {
              layers.add((levels.size() > 1 ? Mark.LINE : Mark.POINTS).of(block, levels, x, y));
              if (levels.size() > 1) {
                for (StrategyOutcome end : List.of(levels.get(0), levels.get(levels.size() - 1))) {
                  layers.add(
                      Mark.TEXT.of(end.name().substring(block.length() + 1), List.of(end), x, y));
                }
              }
            });
    return new PlotPanel("", Axis.free("Mean yield", Unit.T), Axis.fromZero(label, unit), layers);
  }

  private void addLevel(String label, double level, List<PlotLayer> layers) {
    Span years = design.years();
    if (level > 0) {
      layers.add(Mark.THRESHOLD.segment(label, years.first(), level, years.last(), level));
    }
  }

  private static List<PlotLayer> fan(
      List<Year> years, Function<Year, ReplicateSummary> quantity, double scale) {
    ToDoubleFunction<Year> low = year -> scale * quantity.apply(year).low();
    ToDoubleFunction<Year> high = year -> scale * quantity.apply(year).high();
    List<PlotLayer> layers = new ArrayList<>();
    layers.add(Mark.BAND.between("", years, Year::year, low, high));
    layers.add(Mark.LINE.of("", years, Year::year, year -> scale * quantity.apply(year).median()));
    return layers;
  }
}
