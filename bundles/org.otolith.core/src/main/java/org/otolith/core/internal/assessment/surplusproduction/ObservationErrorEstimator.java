package org.otolith.core.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.ResidualModel;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/**
 * Takes the catches as exact, and fits the indices with lognormal error.
 *
 * @param midYear whether an index follows the mean of the biomass at the two ends of its year
 * @param leastSe if given, each index is weighted by its own variance, down to its square
 */
public record ObservationErrorEstimator(
    ProductionParameterLayout unknowns, boolean midYear, OptionalDouble leastSe)
    implements SurplusProductionEstimator {
  /** Returns the years in which an index can be fitted, given those of the catch. */
  public Span reach(Span years) {
    return new Span(years.first(), years.last() + (midYear ? 0 : 1));
  }

  private IntStream observedYears(CatchAndIndexSeries history, IntToDoubleFunction index) {
    return reach(history.years()).stream().filter(year -> index.applyAsDouble(year) > 0);
  }

  private List<Dual> biomass(CatchAndIndexSeries history, PellaTomlinsonGrowth growth, Dual share) {
    List<Dual> trajectory =
        new ArrayList<>(
            List.of(growth.k().times(share).times(history.share(history.years().first()))));
    history.years().stream()
        .forEach(
            year -> {
              Dual now = trajectory.get(trajectory.size() - 1);
              trajectory.add(
                  now.plus(growth.over(history.share(year)).surplus(now))
                      .plus(-history.caught(year)));
            });
    return trajectory;
  }

  /** An index is a density, so it is higher where the same stock has less room. */
  private Dual logDensity(CatchAndIndexSeries history, List<Dual> biomass, int year) {
    int place = year - history.years().first();
    return (midYear
            ? biomass.get(place).plus(biomass.get(place + 1)).times(0.5)
            : biomass.get(place))
        .times(1 / history.share(year))
        .log();
  }

  private List<Dual> errors(
      CatchAndIndexSeries history, List<Dual> biomass, IntToDoubleFunction index) {
    // A stock that the catches use up has no fit at all, even past its last index.
    double lost = biomass.get(biomass.size() - 1).value() > 0 ? 0 : Double.NaN;
    return observedYears(history, index)
        .mapToObj(
            year ->
                logDensity(history, biomass, year).plus(lost - Math.log(index.applyAsDouble(year))))
        .toList();
  }

  @Override
  public SurplusProductionEstimate fit(CatchAndIndexSeries history, Runnable poll) {
    return fit(history, Optional.empty(), poll);
  }

  private SurplusProductionEstimate fit(
      CatchAndIndexSeries history, Optional<double[]> near, Runnable poll) {
    history
        .rates()
        .forEach(
            (name, index) -> {
              if (observedYears(history, index).count() < 3) {
                throw new AssessmentException(
                    "too-few-years",
                    name
                        + " has fewer than three values above 0 in the years of the catch; add"
                        + " years, or drop it");
              }
            });
    double scale = ProductionParameterLayout.largestCatch(history);
    Function<List<Dual>, List<Dual>> biomass =
        trialPoint ->
            biomass(history, unknowns.growth(trialPoint, scale), unknowns.share(trialPoint));
    ResidualModel model =
        trialPoint -> {
          List<Dual> trajectory = biomass.apply(trialPoint);
          return history.rates().values().stream()
              .map(
                  index ->
                      new WeightedResiduals(
                          WeightedResiduals.Kind.INDEX, errors(history, trajectory, index), 1, 1))
              .toList();
        };
    DoubleFunction<Stream<double[]>> best =
        logR ->
            Stream.of(
                unknowns
                    .guess(
                        logR,
                        MaximumFinder.highest(
                            logK ->
                                -Math.min(
                                    1e9,
                                    ProductionParameterLayout.squares(
                                        model, unknowns.guess(logR, logK).toArray())),
                            MaximumFinder.grid(0, Math.log(5000), 40)))
                    .toArray());
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(unknowns.parameters(), model, new OptimizerSettings(poll, true))
            .solve(
                near.filter(
                        point -> Double.isFinite(ProductionParameterLayout.squares(model, point)))
                    .map(List::of)
                    .orElseGet(() -> unknowns.starts(model, best, poll)),
                leastSe);
    return new SurplusProductionEstimate(
        history,
        this,
        BiomassDynamics.YEARLY,
        path(history, unknowns.growth(minimum.point(), scale), biomass.apply(minimum.point())),
        minimum);
  }

  private BiomassTrajectory path(
      CatchAndIndexSeries history, PellaTomlinsonGrowth growth, List<Dual> biomass) {
    Map<String, Dual> q = new LinkedHashMap<>();
    List<BiomassTrajectory.Fitted> fitted = new ArrayList<>();
    history
        .rates()
        .forEach(
            (name, index) -> {
              Dual catchability = Dual.mean(errors(history, biomass, index)).times(-1).exp();
              q.put(name, catchability);
              observedYears(history, index)
                  .forEach(
                      year -> {
                        double expected =
                            catchability.value()
                                * Math.exp(logDensity(history, biomass, year).value());
                        fitted.add(
                            new BiomassTrajectory.Fitted(
                                name,
                                year,
                                index.applyAsDouble(year),
                                expected,
                                Math.log(index.applyAsDouble(year) / expected)));
                      });
            });
    return new BiomassTrajectory(
        growth,
        biomass,
        history.years().stream()
            .mapToObj(
                year ->
                    Dual.of(history.caught(year)).over(biomass.get(year - history.years().first())))
            .toList(),
        q,
        fitted);
  }

  @Override
  public SurplusProductionEstimator startingAt(double share) {
    return new ObservationErrorEstimator(unknowns.startingAt(share), midYear, leastSe);
  }

  @Override
  public double observed(double expected, double residual) {
    return expected * Math.exp(residual);
  }

  @Override
  public SurplusProductionEstimate refit(
      SurplusProductionEstimate first, Map<String, Map<Integer, Double>> observed, Runnable poll) {
    Map<String, IntToDoubleFunction> indices = new LinkedHashMap<>();
    observed.forEach(
        (name, values) -> indices.put(name, year -> values.getOrDefault(year, Double.NaN)));
    CatchAndIndexSeries old = first.history();
    return fit(
        new CatchAndIndexSeries(old.years(), old.catches(), old.efforts(), indices, old.area()),
        Optional.of(first.minimum().point().stream().mapToDouble(Dual::value).toArray()),
        poll);
  }
}
