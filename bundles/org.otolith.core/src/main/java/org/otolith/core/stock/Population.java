package org.otolith.core.stock;

/**
 * Estimated numbers on 1 January and fishing mortality, with the totals that follow from them. An
 * empty cell belongs to a cohort of which no fish remain, so it adds nothing to a total. A total
 * that needs a missing weight or maturity is NaN.
 */
public record Population(Stock stock, AgeMatrix numbers, AgeMatrix f) {
  public double recruits(int year) {
    return numbers.at(year, numbers.ages().first());
  }

  public double biomass(int year) {
    AgeMatrix weight = needed(StockQuantity.STOCK_WEIGHT);
    return total(year, weight::at);
  }

  /**
   * Returns the mature biomass at spawning time, which is 1 January unless the stock says
   * otherwise.
   */
  public double ssb(int year) {
    AgeMatrix weight = needed(StockQuantity.STOCK_WEIGHT);
    AgeMatrix maturity = needed(StockQuantity.MATURITY);
    AgeMatrix m = needed(StockQuantity.NATURAL_MORTALITY);
    return total(
        year,
        (y, age) -> {
          if (maturity.at(y, age) == 0) {
            return 0;
          }
          double before =
              fraction(StockQuantity.F_BEFORE_SPAWNING, y, age) * f.at(y, age)
                  + fraction(StockQuantity.M_BEFORE_SPAWNING, y, age) * m.at(y, age);
          return weight.at(y, age) * maturity.at(y, age) * Math.exp(-before);
        });
  }

  /** Returns the mean F over these ages. A plain mean over an empty cell is NaN. */
  public double fbar(int year, Span ages, Weighting weighting) {
    double sum = 0;
    double weights = 0;
    for (int age = ages.first(); age <= ages.last(); age++) {
      double weight = weighting == Weighting.PLAIN ? 1 : numbers.at(year, age);
      if (weight > 0) {
        sum += weight * f.at(year, age);
        weights += weight;
      }
    }
    return sum / weights;
  }

  private double total(int year, AgeMatrix.Cells perFish) {
    double sum = 0;
    for (int age = numbers.ages().first(); age <= numbers.ages().last(); age++) {
      double fish = numbers.at(year, age);
      sum += fish > 0 ? fish * perFish.at(year, age) : 0;
    }
    return sum;
  }

  private double fraction(StockQuantity quantity, int year, int age) {
    return stock.find(quantity).map(values -> values.at(year, age)).orElse(0.0);
  }

  private AgeMatrix needed(StockQuantity quantity) {
    return stock
        .find(quantity)
        .orElseThrow(
            () -> new AssessmentException("missing-quantity", "the stock has no " + quantity));
  }
}
