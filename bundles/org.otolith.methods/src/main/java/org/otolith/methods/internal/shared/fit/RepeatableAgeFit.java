package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.api.fit.MultiIndexFit;
import org.otolith.api.fit.PeelableFit;
import org.otolith.api.fit.ResamplableFit;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.LeastSquaresFit;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/**
 * The fit that Otolith's own age-structured methods give. It keeps its estimator and its data, so
 * that it can be repeated.
 *
 * @param limits empty unless the fit has standard errors
 * @param leastSquares the minimum that those standard errors come from
 */
public record RepeatableAgeFit(
    StockData data,
    RepeatableAssessment assessment,
    Weighting fbarWeighting,
    Set<Integer> assumedRecruits,
    Optional<ConfidenceLimits> limits,
    Optional<LeastSquaresFit> leastSquares)
    implements RefittableAgeFit, PeelableFit, MultiIndexFit, ResamplableFit, FitWithUncertainty {
  /** What every such method declares: its stock, the usual results, and this kind of fit. */
  public static final Declarations DECLARED =
      new Declarations(
          AssembledStock.SETTING, AgeFitResults.DECLARED, Fit.kind(RepeatableAgeFit.class));

  public RepeatableAgeFit(
      StockData data, RepeatableAssessment assessment, Weighting fbarWeighting) {
    this(data, assessment, fbarWeighting, Set.of(), Optional.empty(), Optional.empty());
  }

  public RepeatableAgeFit(
      StockData data,
      AssessmentData observations,
      PopulationEstimator estimator,
      PopulationEstimate estimate) {
    this(data, new RepeatableAssessment(observations, estimator, estimate), Weighting.PLAIN);
  }

  /** Returns this fit with the years whose recruits were assumed, and not estimated. */
  public RepeatableAgeFit assuming(Set<Integer> years) {
    return new RepeatableAgeFit(
        data, assessment, fbarWeighting, Set.copyOf(years), limits, leastSquares);
  }

  RepeatableAgeFit withPrecision(ConfidenceLimits drawn, LeastSquaresFit minimum) {
    return new RepeatableAgeFit(
        data, assessment, fbarWeighting, assumedRecruits, Optional.of(drawn), Optional.of(minimum));
  }

  @Override
  public Population population() {
    return assessment.estimate().population();
  }

  @Override
  public Optional<String> fault() {
    return assessment.estimate().fault();
  }

  @Override
  public Optional<Covariance> covariance() {
    return leastSquares.map(
        model ->
            new LeastSquaresCovariance(
                model.minimum(),
                (parameter, step) ->
                    holding(
                        PopulationEstimate.assumed(model.moved(population(), parameter, step)))));
  }

  @Override
  public Fit upTo(int lastYear, Progress progress) {
    return repeat(assessment.data().upTo(lastYear), new OptimizerSettings(progress::poll, true));
  }

  @Override
  public List<String> indexNames() {
    return assessment.data().indices().stream().map(AbundanceIndex::name).toList();
  }

  @Override
  public Fit without(String index, Progress progress) {
    return repeat(assessment.data().without(index), new OptimizerSettings(progress::poll, true));
  }

  @Override
  public Resampler resampler(boolean wholeYears) {
    ResidualResampler residuals = new ResidualResampler(assessment, wholeYears);
    return (random, progress) ->
        repeat(residuals.draw(random), new OptimizerSettings(progress::poll, false));
  }

  /** A repeat keeps no residuals or data of its own, since there may be thousands of repeats. */
  private Fit repeat(AssessmentData other, OptimizerSettings search) {
    PopulationEstimate found = assessment.estimator().fit(other, search);
    return holding(
        new PopulationEstimate(found.population(), List.of(), found.parameters(), found.fault()));
  }

  private Fit holding(PopulationEstimate estimate) {
    return new RepeatableAgeFit(
        data,
        new RepeatableAssessment(assessment.data(), assessment.estimator(), estimate),
        fbarWeighting);
  }
}
