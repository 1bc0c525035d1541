package org.otolith.methods.internal.fit;

import java.util.Optional;
import java.util.Set;
import org.otolith.core.internal.fit.Assessment;
import org.otolith.core.internal.fit.Estimate;
import org.otolith.core.internal.fit.Estimator;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Product;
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
    implements Product {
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

  public void requireYears(Settings step, Place namedAt) {
    if (data.stock().isSingleCohort()) {
      throw new ProblemException(
          namedAt,
          step.signature().name()
              + " needs a fit by year and age, and this is one cohort; name another");
    }
  }

  public Population population() {
    return assessment.estimate().population();
  }

  public Span years() {
    return data.stock().years();
  }

  public Optional<Span> fbarAges() {
    return data.fbar();
  }

  /** NaN if the stock has no Fbar ages, or one of them is empty. */
  public double fbar(int year) {
    return Indicator.FBAR.of(this, population(), year);
  }

  /** The same fit, made again from other data. */
  public Estimate repeat(Observations other, Progress progress) {
    return assessment.estimator().fit(other, new Search(progress::poll, true));
  }
}
