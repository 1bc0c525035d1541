package org.otolith.api.fit;

import java.util.Optional;
import java.util.Set;
import org.otolith.api.figure.Axis;
import org.otolith.api.setting.ProductKind;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;

/**
 * The capability of a fit that has numbers and F at age. Such a fit can be projected by age, and
 * gives selection and biology to the steps for reference points. Only {@link #data} and {@link
 * #population} need be written, and {@link AgeFitResults} makes the usual tables and graphs.
 */
public interface AgeStructuredFit extends Fit {
  /** The kind that a setting asks for if it needs this capability. */
  ProductKind<AgeStructuredFit> KIND =
      new ProductKind<>("an age-structured fit", AgeStructuredFit.class);

  /** Returns the stock that was assessed. */
  StockData data();

  /** Returns the numbers on 1 January and the F, for every year and age of the fit. */
  Population population();

  /** Returns how F is averaged over the Fbar ages. */
  default Weighting fbarWeighting() {
    return Weighting.PLAIN;
  }

  /** Returns the years whose recruits were assumed, and not estimated. */
  default Set<Integer> assumedRecruits() {
    return Set.of();
  }

  @Override
  default Span years() {
    return population().stock().years();
  }

  @Override
  default Optional<String> lacks(SummaryQuantity quantity) {
    return data().lacks(quantity);
  }

  @Override
  default double at(SummaryQuantity quantity, int year) {
    if (lacks(quantity).isPresent() || !years().contains(year)) {
      return Double.NaN;
    }
    return switch (quantity) {
      case RECRUITS -> population().recruits(year);
      case SSB -> population().ssb(year);
      case BIOMASS -> population().biomass(year);
      case FBAR -> population().fbar(year, data().fbar().orElseThrow(), fbarWeighting());
    };
  }

  @Override
  default double caught(int year) {
    return data().totalCatch(year);
  }

  @Override
  default Axis axis(SummaryQuantity quantity) {
    Optional<String> fbar =
        data().fbar().map(ages -> "F at ages " + ages.first() + " to " + ages.last());
    String label =
        switch (quantity) {
          case RECRUITS -> "Recruits at age " + data().stock().ages().first();
          case FBAR -> fbar.orElse(quantity.label()) + " (per year)";
          default -> quantity.label();
        };
    return Axis.fromZero(label, quantity.unit());
  }

  @Override
  default boolean isSingleCohort() {
    return data().stock().isSingleCohort();
  }
}
