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
  public AgeClass withSelection(double newSelection) {
    return new AgeClass(
        age, newSelection, m, catchWeight, stockWeight, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  public AgeClass withM(double newM) {
    return new AgeClass(
        age, selection, newM, catchWeight, stockWeight, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  public AgeClass withWeights(double inCatch, double inStock) {
    return new AgeClass(
        age, selection, m, inCatch, inStock, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  public AgeClass withMaturity(double newMaturity) {
    return new AgeClass(
        age, selection, m, catchWeight, stockWeight, newMaturity, fBeforeSpawning, mBeforeSpawning);
  }

  AgeClass at(double newAge) {
    return new AgeClass(
        newAge, selection, m, catchWeight, stockWeight, maturity, fBeforeSpawning, mBeforeSpawning);
  }

  /** Returns the mature weight of one fish, which needs no weight where none is mature. */
  public double matureWeight() {
    return maturity == 0 ? 0 : maturity * stockWeight;
  }
}
