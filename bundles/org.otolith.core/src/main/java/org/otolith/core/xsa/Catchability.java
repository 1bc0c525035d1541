package org.otolith.core.xsa;

import java.util.OptionalDouble;

/** How one fleet's index at one age, moved to 1 January, relates to the numbers. */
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

  /** Index per unit of numbers; empty under the power model. */
  public OptionalDouble constant() {
    return power ? OptionalDouble.empty() : OptionalDouble.of(Math.exp(-intercept));
  }

  /** In ln N = intercept + exponent ln(index). */
  public double intercept() {
    return intercept;
  }

  /** In ln N = intercept + exponent ln(index); 1 for a constant catchability. */
  public double exponent() {
    return exponent;
  }

  /** The tapered standard deviation of ln(estimate / N); NaN with too few years. */
  public double standardError() {
    return standardError;
  }

  /** The years that the taper gives any weight. */
  public int years() {
    return years;
  }
}
