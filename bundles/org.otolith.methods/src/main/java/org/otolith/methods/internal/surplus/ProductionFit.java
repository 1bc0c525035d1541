package org.otolith.methods.internal.surplus;

import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.internal.replicate.Resampler;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.surplus.Dynamics;
import org.otolith.core.internal.surplus.SurplusFit;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.Span;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Kind;
import org.otolith.engine.internal.method.Progress;
import org.otolith.methods.internal.fit.Fit;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.fit.Limits;

/** A production model as other steps take it, in tonnes. Its F stands as its Fbar. */
public record ProductionFit(SurplusFit model) implements Fit {
  public static final Kind<ProductionFit> KIND =
      new Kind<>("a production fit", ProductionFit.class);

  /** Wider limits than a factor of about seven each way say nothing of the stock. */
  static final double USELESS_SE = 1;

  @Override
  public Span years() {
    return model.history().years();
  }

  @Override
  public Optional<String> lacks(Indicator indicator) {
    return indicator == Indicator.SSB || indicator == Indicator.RECRUITS
        ? Optional.of("a production fit has no ages")
        : Optional.empty();
  }

  private Dual dual(Indicator indicator, int year) {
    return lacks(indicator).isPresent() || !years().contains(year)
        ? Dual.of(Double.NaN)
        : indicator == Indicator.BIOMASS ? model.biomass(year) : model.f(year);
  }

  @Override
  public double at(Indicator indicator, int year) {
    return dual(indicator, year).value();
  }

  @Override
  public Axis axis(Indicator indicator) {
    return Axis.fromZero(
        indicator != Indicator.FBAR
            ? indicator.label
            : model.dynamics() == Dynamics.YEARLY ? "F (catch over biomass)" : "F (per year)",
        indicator.unit);
  }

  @Override
  public double caught(int year) {
    return model.history().caught(year);
  }

  /** On the log scale, with Student's t. */
  Limits.Range range(Dual quantity, double widest) {
    double se = model.minimum().logSe(quantity);
    double factor = se < widest ? Math.exp(reach() * se) : Double.NaN;
    return new Limits.Range(quantity.value() / factor, quantity.value() * factor);
  }

  private double reach() {
    return model.minimum().reach();
  }

  @Override
  public Optional<Limits> limits() {
    return Optional.<Limits>of((indicator, year) -> range(dual(indicator, year), USELESS_SE))
        .filter(any -> model.minimum().isPrecise());
  }

  @Override
  public Optional<String> fault() {
    return model.minimum().fault();
  }

  @Override
  public Fit upTo(int year, Progress progress) {
    return new ProductionFit(
        model
            .estimator()
            .fit(model.history().within(new Span(years().first(), year)), progress::poll));
  }

  /** Each series has one value a year, so the unit makes no difference. */
  @Override
  public BiFunction<RandomGenerator, Progress, Fit> resampler(Resampler.Draw unit) {
    if (model.minimum().freedom() < 1) {
      throw new AssessmentException(
          "too-few-data",
          "the fit has as many unknowns as observations, and so no residuals to draw; add years");
    }
    return (random, progress) -> new ProductionFit(model.replicate(random, progress::poll));
  }
}
