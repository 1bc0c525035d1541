package org.otolith.core.internal.referencepoints.perrecruit;

/**
 * The fishing and biology of one age, or of one step of it. Weights are in kg. A weight, or the
 * maturity, that is not known is NaN.
 *
 * @param selection what F is multiplied by
 */
public record AgeClass(
    double age,
    double selection,
    double m,
    double catchWeight,
    double stockWeight,
    double maturity,
    double fBeforeSpawning,
    double mBeforeSpawning) {
  public AgeClass withSelection(double other) {
    return new AgeClass(
        age, other, m, catchWeight, stockWeight, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  public AgeClass withM(double other) {
    return new AgeClass(
        age,
        selection,
        other,
        catchWeight,
        stockWeight,
        maturity,
        fBeforeSpawning,
        mBeforeSpawning);
  }

  public AgeClass withWeights(double inCatch, double inStock) {
    return new AgeClass(
        age, selection, m, inCatch, inStock, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  public AgeClass withMaturity(double other) {
    return new AgeClass(
        age, selection, m, catchWeight, stockWeight, other, fBeforeSpawning, mBeforeSpawning);
  }

  AgeClass at(double other) {
    return new AgeClass(
        other, selection, m, catchWeight, stockWeight, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  /** The mature weight of one fish, which needs no weight where none is mature. */
  public double matureWeight() {
    return maturity == 0 ? 0 : maturity * stockWeight;
  }
}
