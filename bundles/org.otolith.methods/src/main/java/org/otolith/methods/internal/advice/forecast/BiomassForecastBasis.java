package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.BiomassForecastScenario;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.assessment.surplusproduction.PellaTomlinsonGrowth;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimate;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.assessment.surplusproduction.SurplusProductionFit;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.fit.SummaryQuantity;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;
import org.otolith.methods.internal.shared.projection.StartingFit;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

/** The basis of a forecast of a production fit. */
final class BiomassForecastBasis implements ForecastBasis {
  private static final int USUAL_YEARS = 3;

  private final Settings step;
  private final SurplusProductionFit fit;
  private final ForecastYears horizon;
  private final Span average;

  BiomassForecastBasis(Settings step, int interim, int optional, Problems problems) {
    this.step = step;
    fit = (SurplusProductionFit) step.get(StartingFit.SETTING).orElseThrow().fit();
    int last = fit.years().last();
    horizon = new ForecastYears(last + 1, interim, optional);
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
                FutureRecruitment.SETTING,
                StartingNumbers.NUMBERS,
                StartingNumbers.FIRST_YEAR,
                StartingNumbers.PAST_SSB,
                ForecastSensitivities.SETTING))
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
  ProjectableStock after(SurplusProductionFit own) {
    return scenario(own.model(), Dual::value);
  }

  private BiomassForecastScenario scenario(
      SurplusProductionEstimate model, ToDoubleFunction<Dual> value) {
    PellaTomlinsonGrowth growth = model.path().growth();
    return new BiomassForecastScenario(
        new SurplusProductionCurve(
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
  public ForecastYears horizon() {
    return horizon;
  }

  @Override
  public Optional<StartingFit> origin() {
    return step.get(StartingFit.SETTING);
  }

  @Override
  public Optional<AgeForecastBasis> byAge() {
    return Optional.empty();
  }

  @Override
  public ProjectableStock prospect() {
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
    return fit.axis(SummaryQuantity.FBAR);
  }

  @Override
  public double pastF(int year) {
    return fit.at(SummaryQuantity.FBAR, year);
  }

  @Override
  public Optional<LeastSquaresMinimum> minimum() {
    return Optional.of(fit.model().minimum()).filter(LeastSquaresMinimum::isPrecise);
  }

  @Override
  public ProjectableStock moved(int parameter, double size) {
    return scenario(fit.model(), dual -> dual.value() + size * dual.slope(parameter));
  }

  @Override
  public List<ReferencePointSettings.Level> ownPoints() {
    return List.of(
        ReferencePointSettings.Role.F_MSY.at(fit.model().curve().fMsy()),
        ReferencePointSettings.Role.B_MSY.at(fit.model().curve().bMsy()));
  }
}
