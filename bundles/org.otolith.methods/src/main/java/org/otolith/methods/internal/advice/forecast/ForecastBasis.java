package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.ReferencePoint;

/** All that a forecast rests on but its targets. */
sealed interface ForecastBasis permits AgeForecastBasis, BiomassForecastBasis {
  Declarations DECLARED = new Declarations();

  /** A fit that is named directly is taken as a bootstrap without replicates. */
  Setting<Optional<BootstrappedFit>> OF =
      Setting.optional(
          "of",
          FitSettings.PROJECTABLE
              .map(fit -> new BootstrappedFit(fit, List.of()))
              .or(FitSettings.bootstrapOf(FitSettings.PROJECTABLE)),
          "A fit to go on from, or a bootstrap of one for its uncertainty too.");

  Setting<Optional<Double>> STATUS_QUO =
      DECLARED.optional(
          "status_quo",
          SettingTypes.NOT_NEGATIVE,
          "a fit's Fbar over average",
          "The F that f_multiplier multiplies.");
  Setting<Double> MAX_F =
      DECLARED.number(
          "max_f",
          SettingTypes.number(Bounds.between(0.01, 50)),
          5,
          "The most F at the most selected age with which a catch or an SSB is sought.");

  /** Reads the basis by age, unless the step names a fit that has no ages. */
  static ForecastBasis read(Settings step, Problems problems) {
    int interimYears = CatchOptions.interimYears(step);
    int optionYears = step.get(CatchOptions.YEARS);
    Optional<Fit> fit = step.get(OF).map(BootstrappedFit::fit);
    return fit.isPresent() && fit.get().as(AgeStructuredFit.class).isEmpty()
        ? new BiomassForecastBasis(step, interimYears, optionYears, problems)
        : new AgeForecastBasis(step, interimYears, optionYears, problems);
  }

  ForecastYears horizon();

  /** Returns the fit that the forecast goes on from, with any replicates of it. */
  Optional<BootstrappedFit> origin();

  /** Returns this basis if the stock has ages. */
  Optional<AgeForecastBasis> byAge();

  /** Returns the stock that is projected. */
  ProjectableStock stock();

  /** Returns the stock that would be projected after a replicate or a variant of the fit. */
  ProjectableStock after(Fit variant);

  /** Returns the F that f_multiplier multiplies, or NaN if that is not known. */
  double statusQuo();

  /** Returns why there is no SSB, if there is none. */
  Optional<String> lacksSsb();

  Axis fAxis();

  /** Returns the F in a year of the fit, on the scale of the forecast's F. */
  double pastF(int year);

  /** Returns the reference points that the fit itself gives. */
  default List<ReferencePoint> ownPoints() {
    return List.of();
  }

  default Optional<Fit> fit() {
    return origin().map(BootstrappedFit::fit);
  }

  default boolean hasSsb() {
    return lacksSsb().isEmpty();
  }

  /** Returns what the size of the stock is called. */
  default String size() {
    return hasSsb() && byAge().isPresent() ? "SSB" : "Biomass";
  }

  default boolean knowsRecruits(int year) {
    return byAge().map(aged -> aged.recruits.isKnown(year)).orElse(true);
  }

  default void requireSsb(String what, Place place) {
    if (lacksSsb().isPresent()) {
      throw new ProblemException(
          "missing-quantity",
          place,
          "%s needs SSB, and %s; add it here or to the stock",
          what,
          lacksSsb().get());
    }
  }
}
