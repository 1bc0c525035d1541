package org.otolith.methods.internal.advice.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.optim.LeastSquaresMinimum;
import org.otolith.methods.internal.shared.fit.Fit;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.ReferencePointSettings;
import org.otolith.methods.internal.shared.projection.StartingFit;

/** All that a forecast rests on but its targets. */
public sealed interface ForecastBasis permits AgeForecastBasis, BiomassForecastBasis {
  Setting<Optional<Double>> STATUS_QUO =
      Setting.optional(
          "status_quo",
          SettingTypes.NOT_NEGATIVE,
          "a fit's Fbar over average",
          "The F that f_multiplier multiplies.");
  Setting<Double> MAX_F =
      Setting.number(
          "max_f",
          SettingTypes.number(Bounds.between(0.01, 50)),
          5,
          "The most F at the most selected age with which a catch or an SSB is sought.");

  ForecastYears horizon();

  Optional<StartingFit> origin();

  /** For what only a stock with ages has. */
  Optional<AgeForecastBasis> byAge();

  ProjectableStock prospect();

  /** NaN if it is not known. */
  double statusQuo();

  Optional<String> lacksSsb();

  Axis fAxis();

  /** In a year of the fit, on the scale of the forecast's. */
  double pastF(int year);

  /** That of the fit, if it has standard errors. */
  Optional<LeastSquaresMinimum> minimum();

  /** After a small step in one of its parameters. */
  ProjectableStock moved(int parameter, double step);

  /** Those that the fit itself gives. */
  default List<ReferencePointSettings.Level> ownPoints() {
    return List.of();
  }

  default Optional<Fit> fit() {
    return origin().map(StartingFit::fit);
  }

  default boolean hasSsb() {
    return lacksSsb().isEmpty();
  }

  /** What the size of the stock is called. */
  default String size() {
    return hasSsb() && byAge().isPresent() ? "SSB" : "Biomass";
  }

  default boolean knowsRecruits(int year) {
    return byAge().map(aged -> aged.recruits.isKnown(year)).orElse(true);
  }

  default void requireSsb(String what, Place place) {
    lacksSsb()
        .ifPresent(
            reason -> {
              throw new ProblemException(
                  "missing-quantity",
                  place,
                  "%s needs SSB, and %s; add it here or to the stock",
                  what,
                  reason);
            });
  }
}
