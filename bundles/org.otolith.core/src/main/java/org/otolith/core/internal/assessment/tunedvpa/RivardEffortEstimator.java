package org.otolith.core.internal.assessment.tunedvpa;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.FittedObservation;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Caution;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.core.vpa.CohortStart;
import org.otolith.core.vpa.VpaFit;

/**
 * Rivard's (1980) tuning: the last year's F is scaled until its mean lies on the regression of mean
 * F on effort in the earlier years. An index of abundance gives effort as catch over index.
 *
 * @param years those of the regression; without them, all before the last
 */
public record RivardEffortEstimator(Optional<Span> years, boolean intercept) {
  private static final int FEWEST_YEARS = 3;

  /** One year of the regression, or the last. F is weighted by numbers. */
  public record Year(int year, double effort, double f, double predicted) {}

  /** The result of a tuning. */
  public record Fit(
      VpaFit vpa,
      TunedVpaFit tuned,
      List<Year> years,
      double intercept,
      double slope,
      double correlation) {}

  /** Tunes the VPA. The data must hold one aggregated index, whose ages are those of the mean F. */
  public Fit tune(AssessmentData data, UntunedVpa first, OptimizerSettings search) {
    Stock stock = data.stock();
    int last = stock.years().last();
    AbundanceIndex index = tuningSeries(data, last);
    List<Integer> used =
        index.observedYears(index.gathered().first()).stream()
            .filter(
                year ->
                    year < last
                        && years.map(span -> span.contains(year)).orElse(true)
                        && effort(index, stock, year) > 0)
            .toList();
    if (used.size() < FEWEST_YEARS
        || first.starts().stream().noneMatch(start -> UntunedVpa.isTerminal(start, stock))) {
      throw new AssessmentException(
          "missing-value",
          "tuning needs an F of the last year to scale, and effort in "
              + FEWEST_YEARS
              + " earlier years; give terminal_f by age, and a longer series");
    }
    UntunedVpa starts = first;
    for (int iteration = 1; ; iteration++) {
      search.poll().run();
      VpaFit vpa = starts.fit(stock);
      IntToDoubleFunction mean =
          year -> vpa.population().fbar(year, index.gathered(), Weighting.NUMBERS);
      SimpleRegression line = new SimpleRegression(intercept);
      used.forEach(year -> line.addData(effort(index, stock, year), mean.applyAsDouble(year)));
      double predicted = line.predict(effort(index, stock, last));
      if (!(predicted > 0)) {
        throw new AssessmentException(
            "no-estimate",
            "the regression on effort gives no F above 0 for "
                + last
                + "; choose other years or ages, or set intercept = false");
      }
      double scale = predicted / mean.applyAsDouble(last);
      boolean settled = Math.abs(scale - 1) < TunedVpaFit.SETTLED;
      if (settled || iteration == TunedVpaFit.MOST_ITERATIONS) {
        List<Year> rows =
            Stream.concat(used.stream(), Stream.of(last))
                .map(
                    year ->
                        new Year(
                            year,
                            effort(index, stock, year),
                            mean.applyAsDouble(year),
                            line.predict(effort(index, stock, year))))
                .toList();
        return result(vpa, index, rows, line, iteration, settled);
      }
      starts =
          starts.changing(
              start ->
                  UntunedVpa.isTerminal(start, stock)
                      ? CohortStart.fromF(
                          start.cell(),
                          TunedVpaFit.boundedF(start.value() * scale),
                          start.fishing())
                      : start);
    }
  }

  private static AbundanceIndex tuningSeries(AssessmentData data, int last) {
    return data.indices().stream()
        .findFirst()
        .filter(index -> index.observedYears(index.gathered().first()).contains(last))
        .orElseThrow(
            () ->
                new AssessmentException(
                    "missing-value",
                    "the tuning series has no value for "
                        + last
                        + ", the year that it is to tune; supply it, or end the stock"
                        + " earlier"));
  }

  private Fit result(
      VpaFit vpa,
      AbundanceIndex index,
      List<Year> rows,
      SimpleRegression line,
      int iteration,
      boolean settled) {
    PopulationEstimate estimate =
        new PopulationEstimate(
            vpa.population(),
            observations(index, rows, line),
            intercept ? 2 : 1,
            PopulationEstimate.unless(settled));
    List<Caution> cautions =
        line.getSlope() > 0
            ? List.of()
            : List.of(
                Caution.of(
                    "weak-relation",
                    "mean F falls as effort rises, so the tuning means little; choose other"
                        + " years or ages"));
    return new Fit(
        vpa,
        new TunedVpaFit(estimate, iteration, List.of(), cautions),
        rows,
        line.getIntercept(),
        line.getSlope(),
        correlation(rows.subList(0, rows.size() - 1)));
  }

  private static double effort(AbundanceIndex index, Stock stock, int year) {
    double value = index.values().at(year, index.gathered().first());
    if (index.measure() == IndexMeasure.EFFORT) {
      return value;
    }
    AgeMatrix.Cells weight =
        index.measure() == IndexMeasure.NUMBERS
            ? (y, age) -> 1
            : stock
                    .find(StockQuantity.CATCH_WEIGHT)
                    .orElseGet(() -> stock.require(StockQuantity.CATCH_WEIGHT))
                ::at;
    return index.gathered().stream()
            .filter(age -> stock.catchNumbers().at(year, age) > 0)
            .mapToDouble(age -> stock.catchNumbers().at(year, age) * weight.at(year, age))
            .sum()
        / value;
  }

  private static double correlation(List<Year> rows) {
    SimpleRegression line = new SimpleRegression();
    rows.forEach(row -> line.addData(row.effort, row.f));
    return line.getR();
  }

  /**
   * Compares each year's effort with the effort at which the line gives that year's F, where that
   * is above 0.
   */
  private static List<FittedObservation> observations(
      AbundanceIndex index, List<Year> rows, SimpleRegression line) {
    return rows.stream()
        .filter(row -> (row.f - line.getIntercept()) / line.getSlope() > 0)
        .map(
            row ->
                FittedObservation.of(
                    index,
                    row.year,
                    index.gathered().first(),
                    (index.measure() == IndexMeasure.EFFORT ? 1 : -1)
                        * Math.log(row.effort * line.getSlope() / (row.f - line.getIntercept()))))
        .filter(observation -> Double.isFinite(observation.residual()))
        .toList();
  }
}
