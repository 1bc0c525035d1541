package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.api.figure.Axis;
import org.otolith.api.method.Progress;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.internal.assessment.surplusproduction.BiomassDynamics;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.diagnostics.ResidualResampler;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.ConfidenceLimits;
import org.otolith.methods.internal.shared.fit.Fit;
import org.otolith.methods.internal.shared.fit.SummaryQuantity;

/** A production model as other steps take it, in tonnes. Its F stands as its Fbar. */
public record SurplusProductionFit(SurplusProductionEstimate model) implements Fit {
  public static final ProductKind<SurplusProductionFit> KIND =
      new ProductKind<>("a production fit", SurplusProductionFit.class);

  /** Wider limits than a factor of about seven each way say nothing of the stock. */
  static final double USELESS_SE = 1;

  @Override
  public Span years() {
    return model.history().years();
  }

  @Override
  public Optional<String> lacks(SummaryQuantity indicator) {
    return indicator == SummaryQuantity.SSB || indicator == SummaryQuantity.RECRUITS
        ? Optional.of("a production fit has no ages")
        : Optional.empty();
  }

  private Dual dual(SummaryQuantity indicator, int year) {
    return lacks(indicator).isPresent() || !years().contains(year)
        ? Dual.of(Double.NaN)
        : indicator == SummaryQuantity.BIOMASS ? model.biomass(year) : model.f(year);
  }

  @Override
  public double at(SummaryQuantity indicator, int year) {
    return dual(indicator, year).value();
  }

  @Override
  public Axis axis(SummaryQuantity indicator) {
    return Axis.fromZero(
        indicator != SummaryQuantity.FBAR
            ? indicator.label
            : model.dynamics() == BiomassDynamics.YEARLY
                ? "F (catch over biomass)"
                : "F (per year)",
        indicator.unit);
  }

  @Override
  public double caught(int year) {
    return model.history().caught(year);
  }

  /** On the log scale, with Student's t. */
  ConfidenceLimits.Range range(Dual quantity, double widest) {
    double se = model.minimum().logSe(quantity);
    double factor = se < widest ? Math.exp(reach() * se) : Double.NaN;
    return new ConfidenceLimits.Range(quantity.value() / factor, quantity.value() * factor);
  }

  private double reach() {
    return model.minimum().reach();
  }

  @Override
  public Optional<ConfidenceLimits> limits() {
    return Optional.<ConfidenceLimits>of(
            (indicator, year) -> range(dual(indicator, year), USELESS_SE))
        .filter(any -> model.minimum().isPrecise());
  }

  @Override
  public Optional<String> fault() {
    return model.minimum().fault();
  }

  @Override
  public Fit upTo(int year, Progress progress) {
    return new SurplusProductionFit(
        model
            .estimator()
            .fit(model.history().within(new Span(years().first(), year)), progress::poll));
  }

  /** Each series has one value a year, so the unit makes no difference. */
  @Override
  public BiFunction<RandomGenerator, Progress, Fit> resampler(ResidualResampler.Draw unit) {
    if (model.minimum().freedom() < 1) {
      throw new AssessmentException(
          "too-few-data",
          "the fit has as many unknowns as observations, and so no residuals to draw; add years");
    }
    return (random, progress) -> new SurplusProductionFit(model.replicate(random, progress::poll));
  }
}
