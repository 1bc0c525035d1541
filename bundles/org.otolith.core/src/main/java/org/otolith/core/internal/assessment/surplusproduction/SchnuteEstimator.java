package org.otolith.core.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.ResidualModel;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/** Schnute's regression for Schaefer's curve (Rivard's eqs. 72-74). */
public record SchnuteEstimator() implements SurplusProductionEstimator {
  private static final String CHANGE = "change in ln catch rate";
  private static final double FREE = 1e6;

  @Override
  public SurplusProductionEstimate fit(CatchAndIndexSeries history, Runnable poll) {
    return fit(
        history,
        year ->
            Math.log(
                history.rate(year)
                    * history.share(year)
                    / (history.rate(year - 1) * history.share(year - 1))),
        poll);
  }

  private SurplusProductionEstimate fit(
      CatchAndIndexSeries history, IntToDoubleFunction change, Runnable poll) {
    Span years = history.years();
    IntToDoubleFunction intensity = year -> history.effort(year) / history.share(year);
    double usualEffort = years.stream().mapToDouble(intensity).average().orElseThrow();
    double usualRate = years.stream().mapToDouble(history::rate).average().orElseThrow();
    BiFunction<List<Dual>, Integer, Dual> expected =
        (coefficients, year) ->
            coefficients
                .get(0)
                .minus(
                    coefficients
                        .get(1)
                        .times(
                            (intensity.applyAsDouble(year - 1) + intensity.applyAsDouble(year))
                                / (2 * usualEffort)))
                .minus(
                    coefficients
                        .get(2)
                        .times((history.rate(year - 1) + history.rate(year)) / (2 * usualRate)));
    ResidualModel model =
        coefficients ->
            List.of(
                new WeightedResiduals(
                    WeightedResiduals.Kind.FIXED,
                    years.stream()
                        .skip(1)
                        .mapToObj(
                            year ->
                                expected
                                    .apply(coefficients, year)
                                    .plus(-change.applyAsDouble(year)))
                        .toList(),
                    1,
                    1));
    List<String> names = List.of("r", "q", "c");
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(
                names.stream().map(name -> new ModelParameter(name, -FREE, FREE)).toList(),
                model,
                new OptimizerSettings(poll, true))
            .solve(List.of(new double[3]), OptionalDouble.empty());
    List<Dual> coefficients = minimum.point();
    requirePositive(coefficients, names);
    Dual q = coefficients.get(1).times(1 / usualEffort);
    PellaTomlinsonGrowth growth =
        new PellaTomlinsonGrowth(
            coefficients.get(0),
            coefficients.get(0).over(q.times(coefficients.get(2))).times(usualRate),
            Dual.of(2));
    List<Dual> f = years.stream().mapToObj(year -> q.times(intensity.applyAsDouble(year))).toList();

    List<Dual> biomass = biomass(history, growth, q, f);
    List<BiomassTrajectory.Fitted> fitted =
        fittedChanges(years, change, year -> expected.apply(coefficients, year).value());
    return new SurplusProductionEstimate(
        history,
        this,
        BiomassDynamics.CONTINUOUS,
        new BiomassTrajectory(
            growth, biomass, f, Map.of(history.rates().keySet().iterator().next(), q), fitted),
        minimum);
  }

  private static List<BiomassTrajectory.Fitted> fittedChanges(
      Span years, IntToDoubleFunction observed, IntToDoubleFunction expected) {
    return years.stream()
        .skip(1)
        .mapToObj(
            year -> {
              double change = observed.applyAsDouble(year);
              double expectedChange = expected.applyAsDouble(year);
              return new BiomassTrajectory.Fitted(
                  CHANGE, year, change, expectedChange, change - expectedChange);
            })
        .toList();
  }

  @Override
  public double observed(double expected, double residual) {
    return expected + residual;
  }

  /**
   * Refits to other changes in the catch rate. As in any regression, the explanatory variables stay
   * as they were.
   */
  @Override
  public SurplusProductionEstimate refit(
      SurplusProductionEstimate first, Map<String, Map<Integer, Double>> observed, Runnable poll) {
    return fit(
        first.history(),
        year -> Objects.requireNonNull(observed.get(CHANGE)).getOrDefault(year, Double.NaN),
        poll);
  }

  private static List<Dual> biomass(
      CatchAndIndexSeries history, PellaTomlinsonGrowth growth, Dual q, List<Dual> f) {
    Span years = history.years();
    // A catch rate is a mean over its year, so the biomass on 1 January lies between those of two
    // years.
    IntToDoubleFunction stock =
        year ->
            history.rate(Math.max(year, years.first()))
                * history.share(Math.max(year, years.first()));
    List<Dual> biomass =
        new ArrayList<>(
            years.stream()
                .mapToObj(
                    year ->
                        Dual.of(
                                Math.sqrt(
                                    stock.applyAsDouble(year - 1) * stock.applyAsDouble(year)))
                            .over(q))
                .toList());
    biomass.add(growth.fished(biomass.get(years.size() - 1), f.get(years.size() - 1)).next());
    return biomass;
  }

  private static void requirePositive(List<Dual> coefficients, List<String> names) {
    IntStream.range(0, 3)
        .filter(i -> !(coefficients.get(i).value() > 0))
        .findFirst()
        .ifPresent(
            i -> {
              throw new AssessmentException(
                  "no-estimate",
                  "Schnute's "
                      + names.get(i)
                      + " is not above 0, so there is no valid curve; try another method, or other"
                      + " years");
            });
  }
}
