package org.otolith.api.fit;

import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.setting.ProductKind;

/**
 * The capability of a fit that has no ages, but a curve of surplus production against biomass. Such
 * a fit can be projected as a biomass, which then stands for its SSB.
 */
public interface BiomassDynamicFit extends Fit {
  /** The kind that a setting asks for if it needs this capability. */
  ProductKind<BiomassDynamicFit> KIND =
      new ProductKind<>("a production fit", BiomassDynamicFit.class);

  /**
   * Pella and Tomlinson's curve of surplus production.
   *
   * @param r n times FMSY, which for Schaefer's curve is the intrinsic rate of increase
   * @param k the unfished biomass
   * @param n the shape, which is 2 for Schaefer's curve and 1 for Fox's
   */
  record Curve(double r, double k, double n) {}

  /** Returns the fitted curve. */
  Curve curve();

  /**
   * Returns whether production and fishing go on all year. Otherwise both are reckoned from the
   * biomass on 1 January, so that F is a harvest rate.
   */
  boolean isContinuous();

  /** Returns the biomass on 1 January of one of the fit's years, or of the year after the last. */
  double biomass(int year);

  /** Returns the F in one of the fit's years. */
  double f(int year);

  /** Returns the F that a unit of effort gives, if the fit was to effort. */
  default Optional<Double> effortCatchability() {
    return Optional.empty();
  }

  @Override
  default Optional<String> lacks(SummaryQuantity quantity) {
    return quantity == SummaryQuantity.SSB || quantity == SummaryQuantity.RECRUITS
        ? Optional.of("a production fit has no ages")
        : Optional.empty();
  }

  @Override
  default double at(SummaryQuantity quantity, int year) {
    if (lacks(quantity).isPresent() || !years().contains(year)) {
      return Double.NaN;
    }
    return quantity == SummaryQuantity.BIOMASS ? biomass(year) : f(year);
  }

  @Override
  default Axis axis(SummaryQuantity quantity) {
    String f = isContinuous() ? "F (per year)" : "F (catch over biomass)";
    return Axis.fromZero(quantity == SummaryQuantity.FBAR ? f : quantity.label(), quantity.unit());
  }
}
