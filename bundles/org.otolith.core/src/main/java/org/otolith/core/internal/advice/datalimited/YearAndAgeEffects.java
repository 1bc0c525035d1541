package org.otolith.core.internal.advice.datalimited;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.AssessmentException;
import org.otolith.core.stock.YearAge;

/**
 * Log catch ratios split by least squares into a mean, year effects and age effects. Each set of
 * effects sums to 0, and a ratio with a catch of 0 is left out.
 */
public final class YearAndAgeEffects {
  /**
   * The entries of the design matrix are at most 1 in size, so a pivot smaller than this is
   * rounding error.
   */
  private static final double SINGULAR = 1e-9;

  private final CohortCatchRatios ratios;
  private final AgeMatrix logs;
  private final List<Integer> years;
  private final double[] byAge;
  private final double mean;
  private final int count;

  public YearAndAgeEffects(CohortCatchRatios ratios) {
    this.ratios = ratios;
    logs =
        AgeMatrix.of(
            ratios.years(),
            ratios.ages(),
            (year, age) -> {
              double log = Math.log(ratios.at(year, age));
              return Double.isFinite(log) ? log : Double.NaN;
            });
    years = ratios.years().stream().filter(year -> agesIn(year).length > 0).boxed().toList();
    count = years.stream().mapToInt(year -> agesIn(year).length).sum();
    requireEnough();
    byAge = solve();
    mean = years.stream().mapToDouble(this::yearLevel).average().orElseThrow();
  }

  private int[] agesIn(int year) {
    return logs.ages().stream().filter(age -> !Double.isNaN(logs.at(year, age))).toArray();
  }

  private void requireEnough() {
    for (int age : logs.ages().stream().toArray()) {
      if (years.stream().allMatch(year -> Double.isNaN(logs.at(year, age)))) {
        throw new AssessmentException(
            "catch-needed",
            new YearAge(logs.years().first(), age),
            "no cohort has a catch at both age "
                + age
                + " and age "
                + (age + 1)
                + ", so nothing gives their ratio; narrow the stock's ages, or lower its plus"
                + " group");
      }
    }
    if (freedom() < 1) {
      throw new AssessmentException(
          "too-few-data",
          "too few catches are above 0 to leave the ANOVA a residual variance; add years, or lower"
              + " the plus group");
    }
  }

  /**
   * Solves for the age effects. Subtracting each year's means from both sides removes the year
   * effects without changing the solution.
   */
  private double[] solve() {
    int first = logs.ages().first();
    double[] y = new double[count];
    double[][] x = new double[count][logs.ages().size()];
    int row = 0;
    for (int year : years) {
      int[] ages = agesIn(year);
      double centre =
          Arrays.stream(ages).mapToDouble(age -> logs.at(year, age)).average().orElseThrow();
      for (int age : ages) {
        y[row] = logs.at(year, age) - centre;
        for (int columnAge : ages) {
          x[row][columnAge - first] = (columnAge == age ? 1 : 0) - 1.0 / ages.length;
        }
        row++;
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(SINGULAR);
    regression.setNoIntercept(true);
    // The first age is held at 0 until the effects are centred.
    regression.newSampleData(
        y,
        Arrays.stream(x)
            .map(designRow -> Arrays.copyOfRange(designRow, 1, designRow.length))
            .toArray(double[][]::new));
    try {
      double[] effects =
          DoubleStream.concat(
                  DoubleStream.of(0), Arrays.stream(regression.estimateRegressionParameters()))
              .toArray();
      double centre = StatUtils.mean(effects);
      return Arrays.stream(effects).map(effect -> effect - centre).toArray();
    } catch (SingularMatrixException e) {
      throw new AssessmentException(
          "catch-needed",
          "the catches of 0 leave groups of ages that share no year, so the ANOVA cannot tell ages"
              + " from years; narrow the stock");
    }
  }

  private double yearLevel(int year) {
    return Arrays.stream(agesIn(year))
        .mapToDouble(age -> logs.at(year, age) - ofAge(age))
        .average()
        .orElse(Double.NaN);
  }

  private int freedom() {
    return count - years.size() - logs.ages().size() + 1;
  }

  public CohortCatchRatios ratios() {
    return ratios;
  }

  /** Returns the years that have at least one usable ratio, and so have an effect. */
  public List<Integer> years() {
    return years;
  }

  /** Returns the number of ratios that were fitted. */
  public int count() {
    return count;
  }

  public double mean() {
    return mean;
  }

  /** Returns a year's effect, or NaN for a year without a ratio. */
  public double ofYear(int year) {
    return yearLevel(year) - mean;
  }

  public double ofAge(int age) {
    return byAge[age - logs.ages().first()];
  }

  /** Returns the residuals of the log ratios, with NaN where a ratio was left out. */
  public AgeMatrix residuals() {
    double[] levels = logs.years().stream().mapToDouble(this::yearLevel).toArray();
    return AgeMatrix.of(
        logs.years(),
        logs.ages(),
        (year, age) -> logs.at(year, age) - levels[year - logs.years().first()] - ofAge(age));
  }

  /** Returns the residual sum of squares over its degrees of freedom. */
  public double variance() {
    AgeMatrix residuals = residuals();
    return years.stream()
            .flatMapToDouble(
                year -> Arrays.stream(agesIn(year)).mapToDouble(age -> residuals.at(year, age)))
            .map(residual -> residual * residual)
            .sum()
        / freedom();
  }
}
