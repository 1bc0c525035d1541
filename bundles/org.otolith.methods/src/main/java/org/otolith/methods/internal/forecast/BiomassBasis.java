package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.forecast.BiomassScenario;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.internal.surplus.Growth;
import org.otolith.core.internal.surplus.SurplusCurve;
import org.otolith.core.internal.surplus.SurplusFit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.schedule.BiologySettings;
import org.otolith.methods.internal.surplus.ProductionFit;

/** The basis of a forecast of a production fit. */
final class BiomassBasis implements Basis {
  private static final int USUAL_YEARS = 3;

  private final Settings step;
  private final ProductionFit fit;
  private final Horizon horizon;
  private final Span average;

  BiomassBasis(Settings step, int interim, int optional, Problems problems) {
    this.step = step;
    fit = (ProductionFit) step.get(Origin.SETTING).orElseThrow().fit();
    int last = fit.years().last();
    horizon = new Horizon(last + 1, interim, optional);
    average = step.get(BiologySettings.AVERAGE).orElse(new Span(last - USUAL_YEARS + 1, last));
    if (!fit.years().contains(average)) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.AVERAGE),
          "the fit has years %s; choose average within those",
          fit.years());
    }
    Stream.<Setting<?>>concat(
            BiologySettings.all().stream()
                .filter(setting -> !setting.equals(BiologySettings.AVERAGE)),
            Stream.of(
                Recruits.SETTING,
                Start.NUMBERS,
                Start.FIRST_YEAR,
                Start.PAST_SSB,
                Sensitivities.SETTING))
        .filter(
            setting ->
                step.isWritten(setting)
                    && !List.of(Optional.empty(), false).contains(step.get(setting)))
        .forEach(
            setting ->
                problems.error(
                    "unused-setting",
                    step.place(setting),
                    "a production fit has no ages, so %s has no effect; remove it",
                    setting.name()));
    problems.stopOnErrors();
  }

  /** After the fit, or a replicate of it. */
  Prospect after(ProductionFit own) {
    return scenario(own.model(), Dual::value);
  }

  private BiomassScenario scenario(SurplusFit model, ToDoubleFunction<Dual> value) {
    Growth growth = model.path().growth();
    return new BiomassScenario(
        new SurplusCurve(
            value.applyAsDouble(growth.r()),
            value.applyAsDouble(growth.k()),
            value.applyAsDouble(growth.n())),
        model.dynamics(),
        value.applyAsDouble(model.biomass(horizon.first())),
        step.get(STATUS_QUO)
            .orElseGet(
                () ->
                    average.stream()
                        .mapToDouble(year -> value.applyAsDouble(model.f(year)))
                        .average()
                        .orElseThrow()),
        step.get(MAX_F));
  }

  @Override
  public Horizon horizon() {
    return horizon;
  }

  @Override
  public Optional<Origin> origin() {
    return step.get(Origin.SETTING);
  }

  @Override
  public Optional<AgeBasis> byAge() {
    return Optional.empty();
  }

  @Override
  public Prospect prospect() {
    return after(fit);
  }

  @Override
  public double statusQuo() {
    return scenario(fit.model(), Dual::value).statusQuo();
  }

  @Override
  public Optional<String> lacksSsb() {
    return Optional.empty();
  }

  @Override
  public Axis fAxis() {
    return fit.axis(Indicator.FBAR);
  }

  @Override
  public double pastF(int year) {
    return fit.at(Indicator.FBAR, year);
  }

  @Override
  public Optional<Minimum> minimum() {
    return Optional.of(fit.model().minimum()).filter(Minimum::isPrecise);
  }

  @Override
  public Prospect moved(int parameter, double size) {
    return scenario(fit.model(), dual -> dual.value() + size * dual.slope(parameter));
  }

  @Override
  public List<ReferencePoints.Level> ownPoints() {
    return List.of(
        ReferencePoints.Role.F_MSY.at(fit.model().curve().fMsy()),
        ReferencePoints.Role.B_MSY.at(fit.model().curve().bMsy()));
  }
}
