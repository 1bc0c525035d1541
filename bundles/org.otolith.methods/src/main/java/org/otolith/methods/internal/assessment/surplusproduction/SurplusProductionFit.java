package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.fit.ConfidenceLimits;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.FitWithUncertainty;
import org.otolith.api.fit.PeelableFit;
import org.otolith.api.fit.ResamplableFit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.method.Progress;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.PellaTomlinsonGrowth;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.LeastSquaresCovariance;
import org.otolith.methods.internal.shared.fit.RepeatableProduction;

/**
 * The fit that the production method gives, in tonnes. Its F stands as its Fbar.
 *
 * @param reading takes a number from the model: its value, or its value after a step in a parameter
 */
public record SurplusProductionFit(SurplusProductionEstimate model, ToDoubleFunction<Dual> reading)
    implements RepeatableProduction, PeelableFit, ResamplableFit, FitWithUncertainty {
  /** Wider limits than a factor of about seven each way say nothing of the stock. */
  static final double USELESS_SE = 1;

  public SurplusProductionFit(SurplusProductionEstimate model) {
    this(model, Dual::value);
  }

  @Override
  public Span years() {
    return model.history().years();
  }

  @Override
  public Curve curve() {
    PellaTomlinsonGrowth growth = model.path().growth();
    return new Curve(
        reading.applyAsDouble(growth.r()),
        reading.applyAsDouble(growth.k()),
        reading.applyAsDouble(growth.n()));
  }

  @Override
  public boolean isContinuous() {
    return model.dynamics() == BiomassDynamics.CONTINUOUS;
  }

  @Override
  public double biomass(int year) {
    return reading.applyAsDouble(model.biomass(year));
  }

  @Override
  public double f(int year) {
    return reading.applyAsDouble(model.f(year));
  }

  @Override
  public Optional<Double> effortCatchability() {
    return model.effortQ();
  }

  @Override
  public double caught(int year) {
    return model.history().caught(year);
  }

  @Override
  public Optional<String> fault() {
    return model.minimum().fault();
  }

  /** Returns limits on the log scale, with Student's t, unless the standard error is too wide. */
  ConfidenceLimits.Range range(Dual quantity, double widestSe) {
    double se = model.minimum().logSe(quantity);
    double factor = se < widestSe ? Math.exp(model.minimum().reach() * se) : Double.NaN;
    return new ConfidenceLimits.Range(quantity.value() / factor, quantity.value() * factor);
  }

  @Override
  public Optional<ConfidenceLimits> limits() {
    return model.minimum().isPrecise() ? Optional.of(this::drawnRange) : Optional.empty();
  }

  private ConfidenceLimits.Range drawnRange(SummaryQuantity quantity, int year) {
    if (lacks(quantity).isPresent() || !years().contains(year)) {
      return ConfidenceLimits.Range.NONE;
    }
    Dual estimate = quantity == SummaryQuantity.BIOMASS ? model.biomass(year) : model.f(year);
    return range(estimate, USELESS_SE);
  }

  @Override
  public Optional<Covariance> covariance() {
    return Optional.of(model.minimum())
        .filter(LeastSquaresMinimum::isPrecise)
        .map(minimum -> new LeastSquaresCovariance(minimum, this::moved));
  }

  private Fit moved(int parameter, double step) {
    return new SurplusProductionFit(model, dual -> dual.value() + step * dual.slope(parameter));
  }

  @Override
  public Fit upTo(int lastYear, Progress progress) {
    CatchAndIndexSeries shorter = model.history().within(new Span(years().first(), lastYear));
    return new SurplusProductionFit(model.estimator().fit(shorter, progress::poll));
  }

  /** Each series has one value a year, so drawing whole years makes no difference. */
  @Override
  public Resampler resampler(boolean wholeYears) {
    if (model.minimum().freedom() < 1) {
      throw new AssessmentException(
          "too-few-data",
          "the fit has as many unknowns as observations, and so no residuals to draw; add years");
    }
    return (random, progress) -> new SurplusProductionFit(model.replicate(random, progress::poll));
  }
}
