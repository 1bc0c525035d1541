package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.fit.BiomassDynamicFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.BiomassForecastScenario;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.atage.BiologySettings;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.StaleYears;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.projection.ReferencePoint;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

/** The basis of a forecast of a fit that has a production curve and no ages. */
final class BiomassForecastBasis implements ForecastBasis {
  private static final int USUAL_YEARS = 3;

  private final Settings step;
  private final Fit fit;
  private final ForecastYears horizon;
  private final Span average;

  BiomassForecastBasis(Settings step, int interimYears, int optionYears, Problems problems) {
    this.step = step;
    fit = step.get(OF).orElseThrow().fit();
    int last = fit.years().last();
    horizon = new ForecastYears(last + 1, interimYears, optionYears);
    average = step.get(BiologySettings.AVERAGE).orElse(new Span(last - USUAL_YEARS + 1, last));
    if (!fit.years().contains(average)) {
      problems.error(
          "outside-data",
          step.place(BiologySettings.AVERAGE),
          "the fit has years %s; choose average within those",
          fit.years());
    }
    StaleYears.AVERAGE.check(step, BiologySettings.AVERAGE, average, last, problems);
    List<Setting<?>> byAge = new ArrayList<>(BiologySettings.DECLARED.settings());
    byAge.remove(BiologySettings.AVERAGE);
    Collections.addAll(
        byAge,
        FutureRecruitment.SETTING,
        StartingNumbers.NUMBERS,
        StartingNumbers.FIRST_YEAR,
        StartingNumbers.PAST_SSB,
        ForecastSensitivities.SETTING);
    for (Setting<?> setting : byAge) {
      if (step.isWritten(setting)
          && !List.of(Optional.empty(), false).contains(step.get(setting))) {
        problems.error(
            "unused-setting",
            step.place(setting),
            "a production fit has no ages, so %s has no effect; remove it",
            setting.name());
      }
    }
    problems.stopOnErrors();
  }

  @Override
  public BiomassForecastScenario after(Fit variant) {
    BiomassDynamicFit model = variant.as(BiomassDynamicFit.class).orElseThrow();
    double recentF = average.stream().mapToDouble(model::f).average().orElseThrow();
    return new BiomassForecastScenario(
        FitSettings.curve(model),
        FitSettings.dynamics(model),
        model.biomass(horizon.first()),
        step.get(STATUS_QUO).orElse(recentF),
        step.get(MAX_F));
  }

  @Override
  public ForecastYears horizon() {
    return horizon;
  }

  @Override
  public Optional<BootstrappedFit> origin() {
    return step.get(OF);
  }

  @Override
  public Optional<AgeForecastBasis> byAge() {
    return Optional.empty();
  }

  @Override
  public BiomassForecastScenario stock() {
    return after(fit);
  }

  @Override
  public double statusQuo() {
    return stock().statusQuo();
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
  public List<ReferencePoint> ownPoints() {
    SurplusProductionCurve curve = stock().curve();
    return List.of(
        ReferencePoint.Role.F_MSY.at(curve.fMsy()), ReferencePoint.Role.B_MSY.at(curve.bMsy()));
  }
}
