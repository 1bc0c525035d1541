package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Optional;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.Fit;

/** All that a forecast rests on but its targets. */
sealed interface Basis permits AgeBasis, BiomassBasis {
  Setting<Optional<Double>> STATUS_QUO =
      Setting.optional(
              "status_quo",
              Types.number(Bounds.NOT_NEGATIVE),
              "The F that f_multiplier multiplies.")
          .whenUnset("a fit's Fbar over average");
  Setting<Double> MAX_F =
      Setting.withDefault(
          "max_f",
          Types.number(Bounds.between(0.01, 50)),
          Value.of(5),
          "The most F at the most selected age with which a catch or an SSB is sought.");

  Horizon horizon();

  Optional<Origin> origin();

  /** For what only a stock with ages has. */
  Optional<AgeBasis> byAge();

  Prospect prospect();

  /** NaN if it is not known. */
  double statusQuo();

  Optional<String> lacksSsb();

  Axis fAxis();

  /** In a year of the fit, on the scale of the forecast's. */
  double pastF(int year);

  /** That of the fit, if it has standard errors. */
  Optional<Minimum> minimum();

  /** After a small step in one of its parameters. */
  Prospect moved(int parameter, double step);

  /** Those that the fit itself gives. */
  default List<ReferencePoints.Level> ownPoints() {
    return List.of();
  }

  default Optional<Fit> fit() {
    return origin().map(Origin::fit);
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
