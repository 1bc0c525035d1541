package org.otolith.core.internal.assessment.productionbudget;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.otolith.core.stock.Span;

/**
 * Production over mean biomass as a line in mean age and, if wanted, recruitment: Rivard's eqs. 40
 * and 42.
 *
 * @param perRecruitment NaN where recruitment is left out
 * @param r the multiple correlation
 */
public record ProductionOnAgeRegression(
    ProductionBudget.Part part,
    boolean withRecruitment,
    double intercept,
    double perAge,
    double perAgeSe,
    double perRecruitment,
    double perRecruitmentSe,
    double r) {
  /** Returns the line's value at a mean age, without any term for recruitment. */
  public double atMeanAge(double age) {
    return intercept + perAge * age;
  }

  /** Fits the regression, or returns empty if the years are too few or too much alike. */
  public static Optional<ProductionOnAgeRegression> of(
      ProductionBudget production,
      Span years,
      ProductionBudget.Part part,
      boolean withRecruitment) {
    int terms = withRecruitment ? 2 : 1;
    if (years.size() < terms + 2) {
      return Optional.empty();
    }
    OLSMultipleLinearRegression line = new OLSMultipleLinearRegression(1e-9);
    line.newSampleData(
        years.stream()
            .mapToDouble(
                year ->
                    production.in(part, year)
                        / production.in(ProductionBudget.Part.MEAN_BIOMASS, year))
            .toArray(),
        years.stream()
            .mapToObj(
                year ->
                    Arrays.copyOf(
                        new double[] {
                          production.meanAge(year),
                          production.in(ProductionBudget.Part.RECRUITMENT, year)
                        },
                        terms))
            .toArray(double[][]::new));
    try {
      double[] slopes = line.estimateRegressionParameters();
      double[] errors = line.estimateRegressionParametersStandardErrors();
      return Optional.of(
          new ProductionOnAgeRegression(
              part,
              withRecruitment,
              slopes[0],
              slopes[1],
              errors[1],
              withRecruitment ? slopes[2] : Double.NaN,
              withRecruitment ? errors[2] : Double.NaN,
              Math.sqrt(line.calculateRSquared())));
    } catch (SingularMatrixException e) {
      return Optional.empty();
    }
  }
}
