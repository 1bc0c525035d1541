package org.otolith.methods.internal.shared.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.figure.Axis;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.ProductKind;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.fit.PopulationEstimator;
import org.otolith.core.internal.assessment.fit.RepeatableAssessment;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/**
 * An estimated population, as the steps on a fit take it from any method.
 *
 * @param assumedRecruits the years whose recruits were assumed and not estimated
 * @param precision empty unless the fit has standard errors
 */
public record AgeStructuredFit(
    AssembledStock data,
    RepeatableAssessment assessment,
    Weighting fbarWeighting,
    Set<Integer> assumedRecruits,
    Optional<ParameterPrecision> precision)
    implements Fit {
  public static final ProductKind<AgeStructuredFit> KIND =
      new ProductKind<>("an age-structured fit", AgeStructuredFit.class);

  /** The setting by which a step takes a fit. */
  public static final Setting<AgeStructuredFit> OF =
      Setting.required("of", SettingTypes.step(KIND), "The fit.");

  /** {@link AgeFitResults} adds the rest. */
  public AgeStructuredFit(
      AssembledStock data, RepeatableAssessment assessment, Weighting fbarWeighting) {
    this(data, assessment, fbarWeighting, Set.of(), Optional.empty());
  }

  public AgeStructuredFit(
      AssembledStock data,
      AssessmentData observations,
      PopulationEstimator estimator,
      PopulationEstimate estimate) {
    this(data, new RepeatableAssessment(observations, estimator, estimate), Weighting.PLAIN);
  }

  /** The fit in a step's {@link #OF}, which must be by year. */
  public static AgeStructuredFit byYear(Settings step) {
    AgeStructuredFit fit = step.get(OF);
    fit.requireYears(step, step.place(OF));
    return fit;
  }

  @Override
  public void requireYears(Settings step, Place namedAt) {
    if (data.stock().isSingleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          namedAt,
          "%s needs a fit by year and age, and this is one cohort; name another",
          step.name());
    }
  }

  public Population population() {
    return assessment.estimate().population();
  }

  @Override
  public Span years() {
    return population().stock().years();
  }

  @Override
  public Optional<String> lacks(SummaryQuantity indicator) {
    return indicator.lackedBy(data);
  }

  @Override
  public double at(SummaryQuantity indicator, int year) {
    return indicator.of(this, year);
  }

  @Override
  public Axis axis(SummaryQuantity indicator) {
    return indicator.axis(data);
  }

  @Override
  public double caught(int year) {
    return data.totalCatch(year);
  }

  @Override
  public Optional<ConfidenceLimits> limits() {
    return precision.map(ParameterPrecision::limits);
  }

  @Override
  public Optional<String> fault() {
    return assessment.estimate().fault();
  }

  public Optional<Span> fbarAges() {
    return data.fbar();
  }

  /** NaN if the stock has no Fbar ages, or one of them is empty. */
  public double fbar(int year) {
    return SummaryQuantity.FBAR.of(this, population(), year);
  }

  /** The same fit, made again from other data. */
  public Fit repeat(AssessmentData other, Progress progress) {
    return again(other, new SearchSettings(progress::poll, true));
  }

  /** It keeps no residuals or data of its own, since there may be thousands of it. */
  private Fit again(AssessmentData other, SearchSettings search) {
    PopulationEstimate found = assessment.estimator().fit(other, search);
    return new AgeStructuredFit(
        data,
        new RepeatableAssessment(
            assessment.data(),
            assessment.estimator(),
            new PopulationEstimate(
                found.population(), List.of(), found.parameters(), found.fault())),
        fbarWeighting);
  }

  @Override
  public Fit upTo(int year, Progress progress) {
    return repeat(assessment.data().upTo(year), progress);
  }

  @Override
  public BiFunction<RandomGenerator, Progress, Fit> resampler(ResidualResampler.Draw unit) {
    ResidualResampler resampler = new ResidualResampler(assessment, unit);
    return (random, progress) ->
        again(resampler.draw(random), new SearchSettings(progress::poll, false));
  }
}
