package org.otolith.core.internal.assessment.multispecies;

import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;

/**
 * A predator's preference that is lognormal in the ratio of its weight to that of its prey.
 *
 * @param ratio the ratio that the predator likes best
 * @param width the standard deviation of the log of the ratio
 * @param peak the preference at the best ratio
 */
public record PreySizePreference(double ratio, double width, double peak) {
  /** Returns the preference of one weight for another, which is 0 if either is. */
  public double at(double predator, double prey) {
    return predator * prey == 0
        ? 0
        : peak * Math.exp(-Math.pow(Math.log(predator / prey / ratio) / width, 2) / 2);
  }

  /** Returns the preference between two stocks, by their stock weights. */
  public MultispeciesStock.Preference between(Stock predator, Stock prey) {
    AgeMatrix large = predator.find(StockQuantity.STOCK_WEIGHT).orElseThrow();
    AgeMatrix small = prey.find(StockQuantity.STOCK_WEIGHT).orElseThrow();
    return (year, predatorAge, preyAge) -> at(large.at(year, predatorAge), small.at(year, preyAge));
  }
}
