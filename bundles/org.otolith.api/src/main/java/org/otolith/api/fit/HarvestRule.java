package org.otolith.api.fit;

import org.otolith.api.setting.Product;
import org.otolith.api.setting.ProductKind;

/**
 * A harvest control rule that a step gives. The name of such a step can stand for the {@code f} of
 * an option of {@code forecast}, or of a strategy of {@code simulate}.
 */
@FunctionalInterface
public interface HarvestRule extends Product {
  /** The kind that a method declares in order to give a rule. */
  ProductKind<HarvestRule> KIND =
      new ProductKind<>("a step that gives a harvest rule", HarvestRule.class);

  /**
   * Returns the F for a year, which must be 0 or more. Several threads may ask at once.
   *
   * @param ssb the SSB of that year in tonnes, or the biomass of a stock without ages
   */
  double f(double ssb, int year);
}
