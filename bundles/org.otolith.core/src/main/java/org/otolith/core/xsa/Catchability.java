package org.otolith.core.xsa;

import java.util.OptionalDouble;

/** The relation between one fleet's index at one age, moved to 1 January, and the numbers. */
public final class Catchability {
  private final String fleet;
  private final int age;
  private final boolean power;
  private final double intercept;
  private final double exponent;
  private final double standardError;
  private final int years;

  Catchability(
      String fleet,
      int age,
      boolean power,
      double intercept,
      double exponent,
      double standardError,
      int years) {
    this.fleet = fleet;
    this.age = age;
    this.power = power;
    this.intercept = intercept;
    this.exponent = exponent;
    this.standardError = standardError;
    this.years = years;
  }

  public String fleet() {
    return fleet;
  }

  public int age() {
    return age;
  }

  /** Returns the index per unit of numbers, or empty under the power model. */
  public OptionalDouble constant() {
    return power ? OptionalDouble.empty() : OptionalDouble.of(Math.exp(-intercept));
  }

  /** Returns the intercept in ln N = intercept + exponent ln(index). */
  public double intercept() {
    return intercept;
  }

  /**
   * Returns the exponent in ln N = intercept + exponent ln(index), which is 1 for a constant
   * catchability.
   */
  public double exponent() {
    return exponent;
  }

  /** Returns the tapered standard deviation of ln(estimate / N), or NaN with too few years. */
  public double standardError() {
    return standardError;
  }

  /** Returns the number of years to which the taper gives any weight. */
  public int years() {
    return years;
  }
}
