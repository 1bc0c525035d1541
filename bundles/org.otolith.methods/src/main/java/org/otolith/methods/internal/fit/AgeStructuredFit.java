package org.otolith.methods.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.fit.Assessment;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.replicate.Resampler;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.stock.StockData;

/**
 * An estimated population, as the steps on a fit take it from any method.
 *
 * @param assumedRecruits the years whose recruits were assumed and not estimated
 * @param precision empty unless the fit has standard errors
 */
public record AgeStructuredFit(
    StockData data,
    Assessment assessment,
    Weighting fbarWeighting,
    Set<Integer> assumedRecruits,
    Optional<Precision> precision)
    implements Fit {
  public static final Kind<AgeStructuredFit> KIND =
      new Kind<>("an age-structured fit", AgeStructuredFit.class);

  /** The setting by which a step takes a fit. */
  public static final Setting<AgeStructuredFit> OF =
      Setting.required("of", Types.step(KIND), "The fit.");

  /** {@link FitResults} adds the rest. */
  public AgeStructuredFit(StockData data, Assessment assessment, Weighting fbarWeighting) {
    this(data, assessment, fbarWeighting, Set.of(), Optional.empty());
  }

  public AgeStructuredFit(
      StockData data, Observations observations, Estimator estimator, Estimate estimate) {
    this(data, new Assessment(observations, estimator, estimate), Weighting.PLAIN);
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
          step.signature().name());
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
  public Optional<String> lacks(Indicator indicator) {
    return indicator.lackedBy(data);
  }

  @Override
  public double at(Indicator indicator, int year) {
    return indicator.of(this, year);
  }

  @Override
  public Axis axis(Indicator indicator) {
    return indicator.axis(data);
  }

  @Override
  public double caught(int year) {
    return data.totalCatch(year);
  }

  @Override
  public Optional<Limits> limits() {
    return precision.map(Precision::limits);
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
    return Indicator.FBAR.of(this, population(), year);
  }

  /** The same fit, made again from other data. */
  public Fit repeat(Observations other, Progress progress) {
    return again(other, new Search(progress::poll, true));
  }

  /** It keeps no residuals or data of its own, since there may be thousands of it. */
  private Fit again(Observations other, Search search) {
    Estimate found = assessment.estimator().fit(other, search);
    return new AgeStructuredFit(
        data,
        new Assessment(
            assessment.data(),
            assessment.estimator(),
            new Estimate(found.population(), List.of(), found.parameters(), found.fault())),
        fbarWeighting);
  }

  @Override
  public Fit upTo(int year, Progress progress) {
    return repeat(assessment.data().upTo(year), progress);
  }

  @Override
  public BiFunction<RandomGenerator, Progress, Fit> resampler(Resampler.Draw unit) {
    Resampler resampler = new Resampler(assessment, unit);
    return (random, progress) -> again(resampler.draw(random), new Search(progress::poll, false));
  }
}
