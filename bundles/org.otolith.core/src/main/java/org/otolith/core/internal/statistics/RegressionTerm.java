package org.otolith.core.internal.statistics;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A term of a regression, the series that it comes from, and its value in each row, which is NaN
 * where it is missing.
 */
public record RegressionTerm(String name, String series, IntToDoubleFunction value) {
  public boolean isKnown(int row) {
    return !Double.isNaN(value.applyAsDouble(row));
  }

  /** Returns the natural logarithm, which is missing where the value is not above 0. */
  public RegressionTerm logged() {
    return new RegressionTerm(
        "ln(" + name + ")",
        series,
        row -> value.applyAsDouble(row) > 0 ? Math.log(value.applyAsDouble(row)) : Double.NaN);
  }

  public RegressionTerm squared() {
    return new RegressionTerm(name + "^2", series, row -> Math.pow(value.applyAsDouble(row), 2));
  }

  /** Returns the product of each of some terms with each of some more. */
  public static List<RegressionTerm> products(
      List<RegressionTerm> first, List<RegressionTerm> second) {
    return first.stream().flatMap(term -> second.stream().map(term::times)).toList();
  }

  private RegressionTerm times(RegressionTerm factor) {
    IntToDoubleFunction product = row -> value.applyAsDouble(row) * factor.value.applyAsDouble(row);
    return new RegressionTerm(name + " * " + factor.name, series, product);
  }
}
