package org.otolith.core.internal.observations.survey;

/** The ways to transform a mean of ln(y + C) back. None of them estimates the arithmetic mean. */
public enum LogBackTransform {
  GEOMETRIC,
  LESS_CONSTANT,
  /**
   * Adds half the variance of the mean, as Smith (1988) prints it, and subtracts the constant
   * afterwards.
   */
  CORRECTED;

  public double of(double mean, double variance, double constant) {
    double raised = Math.exp(this == CORRECTED ? mean + variance / 2 : mean);
    double back = this == GEOMETRIC ? raised : raised - constant;
    // Where every catch is 0, exp(ln C) misses C by a rounding error.
    return Math.abs(back) < 1e-13 * constant ? 0 : back;
  }
}
