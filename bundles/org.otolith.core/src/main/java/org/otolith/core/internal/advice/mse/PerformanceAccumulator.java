package org.otolith.core.internal.advice.mse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.statistics.ReplicateSummary;

/** Sums up the runs of one strategy, always in the order of their replicates. */
final class PerformanceAccumulator {
  private final SimulationDesign design;
  private final List<StrategyRun> runs;
  private final boolean assessed;
  private final List<StrategyPerformance.Year> trace = new ArrayList<>();
  private double riskSum;
  private double worstRisk;

  PerformanceAccumulator(SimulationDesign design, List<StrategyRun> runs) {
    this.design = design;
    this.runs = runs;
    assessed = runs.get(0).manager().assesses();
  }

  /** Records the year that all runs have just completed. */
  void record(int year) {
    double[] stocks = new double[runs.size()];
    double[] catches = new double[stocks.length];
    double f = 0;
    double below = 0;
    double collapsed = 0;
    // All sums are taken in one pass, since the runs lie far apart in memory.
    for (int i = 0; i < stocks.length; i++) {
      StrategyRun run = runs.get(i);
      stocks[i] = run.ssb;
      catches[i] = run.caught;
      f += run.f;
      below += SimulationDesign.isBelow(run.ssb, design.limit()) ? 1 : 0;
      collapsed += run.survives() ? 0 : 1;
    }
    double risk = below / stocks.length;
    if (design.counts(year)) {
      riskSum += risk;
      worstRisk = Math.max(worstRisk, risk);
    }
    if (design.traces(year)) {
      trace.add(
          new StrategyPerformance.Year(
              year,
              ReplicateSummary.of(stocks),
              ReplicateSummary.of(catches),
              f / stocks.length,
              risk,
              collapsed / stocks.length,
              ReplicateSummary.of(
                  assessed
                      ? runs.stream()
                          .filter(run -> run.ssb > 0)
                          .mapToDouble(run -> run.estimate / run.ssb - 1)
                          .toArray()
                      : new double[0])));
    }
  }

  private double[] valuesByRun(ToDoubleFunction<StrategyRun> value) {
    double[] values = new double[runs.size()];
    Arrays.setAll(values, i -> value.applyAsDouble(runs.get(i)));
    return values;
  }

  private double mean(ToDoubleFunction<StrategyRun> value) {
    return StatUtils.mean(valuesByRun(value));
  }

  private ReplicateSummary ofSurvivors(ToDoubleFunction<StrategyRun> value) {
    return ReplicateSummary.of(
        runs.stream().filter(StrategyRun::survives).mapToDouble(value).toArray());
  }

  StrategyPerformance close() {
    runs.forEach(run -> run.judge(design.years().last() + 1));
    int years = design.years().size() - design.burnIn();
    double caught = mean(StrategyRun::meanCatch);
    // A constant catch varies by the solver's rounding alone.
    DoubleUnaryOperator real = spread -> spread < 1e-10 * caught ? 0 : spread;
    return new StrategyPerformance(
        List.copyOf(trace),
        new StrategyPerformance.Means(
            caught,
            real.applyAsDouble(Math.sqrt(mean(StrategyRun::catchVariance))),
            real.applyAsDouble(mean(run -> run.changeSum) / (years - 1)),
            mean(run -> run.ssbSum) / years,
            mean(run -> run.fSum) / years,
            mean(run -> run.yearsClosed) / years,
            mean(run -> run.yearsCapped) / years),
        new StrategyPerformance.Survivors(
            (int) runs.stream().filter(StrategyRun::survives).count(),
            ofSurvivors(StrategyRun::meanCatch),
            ofSurvivors(StrategyRun::catchVariance),
            ofSurvivors(run -> run.least).median(),
            ofSurvivors(run -> run.most).median()),
        new StrategyPerformance.Risks(
            riskSum / years, worstRisk, mean(run -> run.breached ? 1 : 0)),
        StrategyPerformance.Event.of(runs.stream().mapToDouble(run -> run.toCollapse)),
        StrategyPerformance.Event.of(runs.stream().mapToDouble(run -> run.toRecover)),
        mean(run -> run.missedInterim ? 1 : 0),
        runs.stream().mapToInt(run -> run.manager().fits()).sum(),
        runs.stream().mapToInt(run -> run.manager().failures()).sum());
  }
}
