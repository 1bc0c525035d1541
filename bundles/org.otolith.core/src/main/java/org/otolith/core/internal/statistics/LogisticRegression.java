package org.otolith.core.internal.statistics;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/** Fits logit(p) = intercept + slope x + the effects of some factors, by maximum likelihood. */
public final class LogisticRegression {
  private static final int MOST_STEPS = 200;

  /**
   * A step that gains less likelihood than this, yet moves a logit by more than {@link #MOVED},
   * shows that the estimates are infinite.
   */
  private static final double FLAT = 1e-7;

  private static final double MOVED = 0.1;
  private static final double SETTLED = 1e-8;

  /**
   * A proportion among some fish.
   *
   * @param effects which of the effects apply, each counted from 0; none at the reference levels
   */
  public record Share(double x, List<Integer> effects, double proportion, double fish) {}

  /** The reasons why there may be no estimates. */
  public enum Fault {
    /** The data cannot tell some of the terms apart. */
    CONFOUNDED,
    /** The likelihood rises for ever with the slope. */
    SEPARATED_BY_X,
    /**
     * The likelihood rises for ever with some effects or the intercept, whose fish are all of one
     * kind.
     */
    SEPARATED_BY_LEVEL,
    NOT_CONVERGED
  }

  private final List<Share> shares;
  private final double centre;
  private final double spread;
  private double[] point;
  private RealMatrix covariance;
  private final Optional<Fault> fault;

  /**
   * Fits by Newton's method.
   *
   * @param counted false if the shares are not counts of fish, so that their variance must come
   *     from the residuals
   */
  public LogisticRegression(List<Share> shares, int effects, boolean counted, Runnable poll) {
    this.shares = List.copyOf(shares);
    DoubleSummaryStatistics x = shares.stream().mapToDouble(Share::x).summaryStatistics();
    centre = x.getAverage();
    spread = x.getMax() - x.getMin();
    point = new double[2 + effects];
    covariance = new Array2DRowRealMatrix(point.length, point.length);
    fault = spread > 0 ? maximiseLikelihood(poll) : Optional.of(Fault.CONFOUNDED);
    if (!counted) {
      covariance = covariance.scalarMultiply(dispersion());
    }
  }

  private Optional<Fault> maximiseLikelihood(Runnable poll) {
    for (int round = 0; round < MOST_STEPS; round++) {
      poll.run();
      double[] score = new double[point.length];
      RealMatrix information = information(score);
      try {
        covariance =
            new CholeskyDecomposition(
                    information, 1e-9, round == 0 ? 1e-11 * information.getEntry(0, 0) : 0)
                .getSolver()
                .getInverse();
      } catch (NonPositiveDefiniteMatrixException e) {
        return Optional.of(round == 0 ? Fault.CONFOUNDED : Fault.NOT_CONVERGED);
      }
      double[] step = covariance.operate(score);
      double moved =
          shares.stream().mapToDouble(share -> Math.abs(logit(step, share))).max().orElseThrow();
      if (moved > MOVED && MathArrays.linearCombination(step, score) < FLAT) {
        return Optional.of(
            Math.abs(step[1]) > MOVED ? Fault.SEPARATED_BY_X : Fault.SEPARATED_BY_LEVEL);
      }
      // A long step may overshoot. A short one is safe, and its gain is lost in rounding.
      double before = deviance(point);
      for (double length = moved;
          length > MOVED && !(deviance(MathArrays.ebeAdd(point, step)) <= before);
          length /= 2) {
        MathArrays.scaleInPlace(0.5, step);
      }
      point = MathArrays.ebeAdd(point, step);
      if (moved < SETTLED) {
        return Optional.empty();
      }
    }
    return Optional.of(Fault.NOT_CONVERGED);
  }

  /** Returns the information matrix, and writes the score into the given array. */
  private RealMatrix information(double[] score) {
    double[][] sums = new double[point.length][point.length];
    for (Share share : shares) {
      double logit = logit(point, share);
      double p = inverseLogit(logit);
      double q = inverseLogit(-logit);
      int[] terms =
          IntStream.concat(
                  IntStream.of(0, 1), share.effects.stream().mapToInt(effect -> effect + 2))
              .toArray();
      double x = (share.x - centre) / spread;
      for (int i : terms) {
        score[i] +=
            (i == 1 ? x : 1) * share.fish * (share.proportion * q - (1 - share.proportion) * p);
        for (int j : terms) {
          sums[i][j] += (i == 1 ? x : 1) * (j == 1 ? x : 1) * share.fish * p * q;
        }
      }
    }
    return new Array2DRowRealMatrix(sums, false);
  }

  private double logit(double[] coefficients, Share share) {
    double sum = coefficients[0] + coefficients[1] * (share.x - centre) / spread;
    for (int effect : share.effects) {
      sum += coefficients[effect + 2];
    }
    return sum;
  }

  public static double inverseLogit(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  private double deviance(double[] coefficients) {
    return 2
        * shares.stream()
            .mapToDouble(
                share ->
                    share.fish
                        * (devianceTerm(share.proportion, logit(coefficients, share))
                            + devianceTerm(1 - share.proportion, -logit(coefficients, share))))
            .sum();
  }

  private static double devianceTerm(double proportion, double logit) {
    return proportion > 0
        ? proportion
            * (Math.log(proportion) + Math.max(0, -logit) + Math.log1p(Math.exp(-Math.abs(logit))))
        : 0;
  }

  public double deviance() {
    return Math.max(0, deviance(point));
  }

  /** Returns Pearson's chi-square over its degrees of freedom, or NaN without any. */
  public double dispersion() {
    double sum = 0;
    for (Share share : shares) {
      double logit = logit(point, share);
      double error = share.proportion - inverseLogit(logit);
      sum +=
          error == 0
              ? 0
              : share.fish
                  * error
                  * error
                  / Math.max(Double.MIN_NORMAL, inverseLogit(logit) * inverseLogit(-logit));
    }
    return freedom() > 0 ? sum / freedom() : Double.NaN;
  }

  public int freedom() {
    return shares.size() - point.length;
  }

  /** Returns why the fit failed, if it did. The other results then mean nothing. */
  public Optional<Fault> fault() {
    return fault;
  }

  /** Returns the logit at some x and levels. At 0 and the reference levels it is the intercept. */
  public EstimateWithError logit(double x, List<Integer> effects) {
    double[] factors = new double[point.length];
    factors[0] = 1;
    factors[1] = (x - centre) / spread;
    effects.forEach(effect -> factors[effect + 2] = 1);
    return EstimateWithError.of(MathArrays.linearCombination(factors, point), factors, covariance);
  }

  public EstimateWithError slope() {
    return term(1).times(1 / spread);
  }

  public EstimateWithError effect(int which) {
    return term(which + 2);
  }

  private EstimateWithError term(int which) {
    return new EstimateWithError(point[which], Math.sqrt(covariance.getEntry(which, which)));
  }

  /** Returns whether the proportion rises with x by more than rounding. */
  public boolean rises() {
    return point[1] > SETTLED;
  }

  /** Returns the x at which the proportion is a half, if it rises. */
  public EstimateWithError midpoint(List<Integer> effects) {
    if (!rises()) {
      return EstimateWithError.NONE;
    }
    double x = centre - logit(centre, effects).value() / slope().value();
    return new EstimateWithError(x, logit(x, effects).se() / slope().value());
  }
}
