package org.otolith.core.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.internal.optim.LeastSquaresOptimizer;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.internal.optim.ResidualModel;
import org.otolith.core.internal.optim.WeightedResiduals;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;

/**
 * Drives the continuous model with the effort, and fits the catches (Rivard's eqs. 75-80).
 *
 * @param fromRate whether the first biomass is the first catch rate over q
 * @param relative whether each residual is divided by its fitted catch
 */
public record EffortDrivenEstimator(
    ProductionParameterLayout unknowns, boolean fromRate, boolean relative)
    implements SurplusProductionEstimator {
  private static final String CATCH = "catch";

  private Dual residual(double observed, Dual expected) {
    return Dual.of(observed).minus(expected).over(relative ? expected : Dual.of(1));
  }

  /**
   * Runs the model through all years, and adds its residuals to {@code errors}. The last parameter
   * is ln F at the mean effort.
   */
  private BiomassTrajectory path(
      CatchAndIndexSeries history, List<Dual> trialPoint, double scale, List<Dual> errors) {
    Span years = history.years();
    PellaTomlinsonGrowth growth = unknowns.growth(trialPoint, scale);
    Dual q =
        trialPoint
            .get(trialPoint.size() - 1)
            .exp()
            .times(1 / years.stream().mapToDouble(history::effort).average().orElseThrow());
    List<Dual> biomass =
        new ArrayList<>(
            List.of(
                (fromRate
                        ? Dual.of(history.rate(years.first())).over(q)
                        : growth.k().times(unknowns.share(trialPoint)))
                    .times(history.share(years.first()))));
    List<Dual> f =
        years.stream()
            .mapToObj(year -> q.times(history.effort(year) / history.share(year)))
            .toList();
    List<BiomassTrajectory.Fitted> fitted = new ArrayList<>();
    for (int i = 0; i < years.size(); i++) {
      int year = years.first() + i;
      PellaTomlinsonGrowth.Year fished =
          growth.over(history.share(year)).fished(biomass.get(i), f.get(i));
      biomass.add(fished.next());
      // A year without effort has no catch under any parameters, so it gives no residual.
      if (history.effort(year) > 0) {
        Dual residual = residual(history.caught(year), fished.caught());
        errors.add(residual);
        fitted.add(
            new BiomassTrajectory.Fitted(
                CATCH, year, history.caught(year), fished.caught().value(), residual.value()));
      }
    }
    return new BiomassTrajectory(
        growth, biomass, f, Map.of(history.rates().keySet().iterator().next(), q), fitted);
  }

  @Override
  public SurplusProductionEstimate fit(CatchAndIndexSeries history, Runnable poll) {
    return fit(history, ProductionParameterLayout.largestCatch(history), Optional.empty(), poll);
  }

  private SurplusProductionEstimate fit(
      CatchAndIndexSeries history, double scale, Optional<double[]> near, Runnable poll) {
    if (fromRate && !(history.rate(history.years().first()) > 0)) {
      throw new AssessmentException(
          "missing-value",
          "the first year has no catch rate to start from; begin later, or set start");
    }
    ResidualModel model =
        trialPoint -> {
          List<Dual> errors = new ArrayList<>();
          path(history, trialPoint, scale, errors);
          return List.of(
              new WeightedResiduals(WeightedResiduals.Kind.FIXED, errors, relative ? 1 : scale, 1));
        };
    double usual =
        history.years().stream().mapToDouble(history::caught).average().orElseThrow() / scale;
    // Each guess takes about the usual catch: F is some share of r, on a stock at some share of K.
    DoubleFunction<Stream<double[]>> guesses =
        logR ->
            DoubleStream.of(0.15, 0.35, 0.6, 1)
                .boxed()
                .flatMap(
                    share ->
                        DoubleStream.of(0.25, 0.45, 0.7)
                            .mapToObj(
                                left ->
                                    DoubleStream.concat(
                                            unknowns.guess(
                                                logR, Math.log(usual / share / left) - logR),
                                            DoubleStream.of(logR + Math.log(share)))
                                        .toArray()));
    List<ModelParameter> parameters =
        Stream.concat(
                unknowns.parameters().stream(), Stream.of(ModelParameter.logOf("q", 1e-4, 10)))
            .toList();
    LeastSquaresMinimum minimum =
        new LeastSquaresOptimizer(parameters, model, new OptimizerSettings(poll, true))
            .solve(
                near.map(List::of).orElseGet(() -> unknowns.starts(model, guesses, poll)),
                OptionalDouble.empty());
    return new SurplusProductionEstimate(
        history,
        this,
        BiomassDynamics.CONTINUOUS,
        path(history, minimum.point(), scale, new ArrayList<>()),
        minimum);
  }

  @Override
  public SurplusProductionEstimator startingAt(double share) {
    return new EffortDrivenEstimator(unknowns.startingAt(share), fromRate, relative);
  }

  @Override
  public double observed(double expected, double residual) {
    return expected + residual * (relative ? expected : 1);
  }

  /** Refits to other catches. The effort and the first catch rate stay as they were. */
  @Override
  public SurplusProductionEstimate refit(
      SurplusProductionEstimate first, Map<String, Map<Integer, Double>> observed, Runnable poll) {
    CatchAndIndexSeries old = first.history();
    Map<Integer, Double> catches = Objects.requireNonNull(observed.get(CATCH));
    return fit(
        new CatchAndIndexSeries(
            old.years(),
            year -> catches.getOrDefault(year, 0.0),
            Optional.of(old::effort),
            old.rates(),
            old.area()),
        ProductionParameterLayout.largestCatch(old),
        Optional.of(first.minimum().point().stream().mapToDouble(Dual::value).toArray()),
        poll);
  }
}
