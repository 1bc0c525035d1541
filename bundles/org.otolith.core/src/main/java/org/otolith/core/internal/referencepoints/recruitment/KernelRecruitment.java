package org.otolith.core.internal.referencepoints.recruitment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.otolith.core.internal.optim.RootFinder;

/**
 * The recruitments seen so far, each weighted by how near its SSB and its year are (Evans and Rice
 * 1988; Shelton and Morgan 1993).
 *
 * @param data by rising recruitment
 * @param timeWidth in years; infinite if years do not count
 * @param year the year class that is predicted
 */
public record KernelRecruitment(List<YearClass> data, double width, double timeWidth, int year)
    implements EquilibriumRecruitment {
  /** Returns a kernel that predicts the year class after the last. */
  public static KernelRecruitment of(List<YearClass> data, double width, double timeWidth) {
    return new KernelRecruitment(
        data.stream().sorted(Comparator.comparingDouble(YearClass::recruits)).toList(),
        width,
        timeWidth,
        data.stream().mapToInt(YearClass::year).max().orElseThrow() + 1);
  }

  /** Returns the weight of each year class. The weights sum to 1 over those that are admitted. */
  double[] weights(double ssb, int when, Predicate<YearClass> admitted) {
    double[] weights = new double[data.size()];
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < weights.length; i++) {
      YearClass yearClass = data.get(i);
      double across = (ssb - yearClass.ssb()) / width;
      double along = (when - yearClass.year()) / timeWidth;
      weights[i] =
          admitted.test(yearClass)
              ? (across * across + along * along) / 2
              : Double.POSITIVE_INFINITY;
      nearest = Math.min(nearest, weights[i]);
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      // Distances are measured from the nearest year class, since a narrow kernel would otherwise
      // underflow everywhere.
      weights[i] = Math.exp(nearest - weights[i]);
      sum += weights[i];
    }
    MathArrays.scaleInPlace(1 / sum, weights);
    return weights;
  }

  public double[] weights(double ssb) {
    return weights(ssb, year, yearClass -> true);
  }

  private double mean(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * data.get(i).recruits();
    }
    return sum;
  }

  @Override
  public double expected(double ssb) {
    return mean(weights(ssb));
  }

  @Override
  public double quantile(double ssb, double chance) {
    double[] weights = weights(ssb);
    int i = 0;
    for (double sum = weights[0]; sum < chance && i < weights.length - 1; sum += weights[i]) {
      i++;
    }
    return data.get(i).recruits();
  }

  /** Returns the recruits that the other year classes predict for this one. */
  public double withheld(YearClass left) {
    return mean(weights(left.ssb(), left.year(), yearClass -> yearClass.year() != left.year()));
  }

  /** Returns the root mean square error in predicting each year class from the others. */
  public double leaveOneOutError() {
    return Math.sqrt(leaveOneOut() / data.size());
  }

  /** One year class in a distribution, with the chance of no more recruits than it had. */
  public record Weighted(YearClass yearClass, double weight, double cumulative) {}

  /** Returns the distribution of recruitment at an SSB, by rising recruitment. */
  public List<Weighted> distribution(double ssb) {
    double[] weights = weights(ssb);
    List<Weighted> distribution = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      double recruits = data.get(i).recruits();
      double cumulative =
          IntStream.range(0, weights.length)
              .filter(j -> data.get(j).recruits() <= recruits)
              .mapToDouble(j -> weights[j])
              .sum();
      distribution.add(new Weighted(data.get(i), weights[i], Math.min(1, cumulative)));
    }
    return distribution;
  }

  public double leaveOneOut() {
    return data.stream().mapToDouble(left -> Math.pow(left.recruits() - withheld(left), 2)).sum();
  }

  /**
   * Returns the sum of squared errors when each year class but the first is predicted from earlier
   * ones.
   */
  public double forecastSquares() {
    int first = data.stream().mapToInt(YearClass::year).min().orElseThrow();
    return data.stream()
        .filter(next -> next.year() > first)
        .mapToDouble(
            next ->
                Math.pow(
                    next.recruits()
                        - mean(
                            weights(
                                next.ssb(),
                                next.year(),
                                yearClass -> yearClass.year() < next.year())),
                    2))
        .sum();
  }

  @Override
  public double equilibrium(double spawnersPerRecruit) {
    // The search runs downwards, from just above the SSB that the largest year class would leave.
    double top = 1.001 * data.get(data.size() - 1).recruits() * spawnersPerRecruit;
    return top
        - RootFinder.firstFall(
                below -> top - below - expected(top - below) * spawnersPerRecruit, top)
            .orElse(top);
  }

  @Override
  public double steepest() {
    return Double.POSITIVE_INFINITY;
  }
}
