package org.otolith.core.internal.observations.catchrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.statistics.TailProbabilities;
import org.otolith.core.internal.statistics.WeightedPoint;

/**
 * The residuals of the multiplicative model, summarized to show where catch rates are not in
 * proportion.
 */
public final class LogResiduals {
  /** The mean residual of one category in one year, which is NaN if it has no records. */
  public record Mean(double residual, int records) {}

  private final LogbookRecords book;
  private final double[] residuals;

  /** Takes the model's residuals, of which those that are only rounding count as 0. */
  public LogResiduals(MultiplicativeCatchRateModel model, LogbookRecords book) {
    this.book = book;
    residuals =
        IntStream.range(0, book.size())
            .mapToDouble(model::residual)
            .map(residual -> Math.abs(residual) < 1e-12 ? 0 : residual)
            .toArray();
  }

  public double of(int record) {
    return residuals[record];
  }

  /** Returns the means by a factor's category, and then by the year's place in the logbook. */
  public List<List<Mean>> means(CatchRateFactor factor) {
    CatchRateFactor years = book.years();
    double[][] sums = new double[factor.size()][years.size()];
    int[][] counts = new int[factor.size()][years.size()];
    for (int record = 0; record < residuals.length; record++) {
      sums[factor.of(record)][years.of(record)] += residuals[record];
      counts[factor.of(record)][years.of(record)]++;
    }
    List<List<Mean>> means = new ArrayList<>();
    for (int category = 0; category < factor.size(); category++) {
      List<Mean> byYear = new ArrayList<>();
      for (int year = 0; year < years.size(); year++) {
        byYear.add(new Mean(sums[category][year] / counts[category][year], counts[category][year]));
      }
      means.add(byYear);
    }
    return means;
  }

  /** Returns at most so many quantiles of the residuals, each on that of the standard normal. */
  public List<WeightedPoint> normalQuantiles(int most) {
    double[] sorted = sorted();
    int points = Math.min(most, sorted.length);
    List<WeightedPoint> quantiles = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      double chance = (i + 0.5) / points;
      quantiles.add(
          new WeightedPoint(
              TailProbabilities.normal(chance), sorted[(int) (chance * sorted.length)]));
    }
    return quantiles;
  }

  /** Returns the standard deviation of the residuals, with divisor n. */
  public double sd() {
    return Math.sqrt(StatUtils.populationVariance(sorted()));
  }

  private double[] sorted() {
    return Arrays.stream(residuals).sorted().toArray();
  }
}
