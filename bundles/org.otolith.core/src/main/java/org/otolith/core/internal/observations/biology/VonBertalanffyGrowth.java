package org.otolith.core.internal.observations.biology;

import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.FittedCurve;
import org.otolith.core.internal.statistics.GoodnessOfFit;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.AssessmentException;

/**
 * Fits size = asymptote (1 - exp(-K (t - t0)))^b by least squares on size. The exponent b is given,
 * and is 1 for length.
 */
public final class VonBertalanffyGrowth implements FittedCurve {
  /** If K times the range of the ages is below this, the curve is in effect a straight line. */
  private static final double STRAIGHT = 1e-3;

  /**
   * If K times the gap between the two youngest ages is above this, the curve is in effect a step.
   */
  private static final double STEP = 12;

  private static final int MOST_EVALUATIONS = 2000;

  private final double exponent;
  private final double[] point;
  private final RealMatrix inverse;
  private final GoodnessOfFit scatter;

  /**
   * Fits sizes above 0 on age.
   *
   * @throws AssessmentException if they determine no curve
   */
  public VonBertalanffyGrowth(List<WeightedPoint> data, double exponent) {
    this.exponent = exponent;
    List<WeightedPoint> means = WeightedPoint.means(data);
    if (means.size() < 3 || data.size() < 4) {
      throw new AssessmentException(
          "too-few-data",
          "von Bertalanffy's curve needs four points at three ages or more, and has "
              + data.size()
              + " at "
              + means.size()
              + "; add ages, or fit a polynomial");
    }
    double span = means.get(means.size() - 1).x() - means.get(0).x();
    double least = STRAIGHT / span;
    double most = STEP / Math.max(span / 100, means.get(1).x() - means.get(0).x());
    try {
      point =
          new LevenbergMarquardtOptimizer()
              .withCostRelativeTolerance(1e-15)
              .withParameterRelativeTolerance(1e-13)
              .withOrthoTolerance(1e-13)
              .optimize(
                  new LeastSquaresBuilder()
                      .model(trial -> errors(means, trial.toArray()))
                      .target(new double[means.size()])
                      .start(start(means, least, most))
                      .maxEvaluations(MOST_EVALUATIONS)
                      .maxIterations(MOST_EVALUATIONS)
                      .build())
              .getPoint()
              .toArray();
      RealMatrix slopes = errors(means, point).getSecond();
      inverse =
          new LUDecomposition(slopes.transpose().multiply(slopes), Double.MIN_NORMAL)
              .getSolver()
              .getInverse();
    } catch (MathIllegalStateException | SingularMatrixException e) {
      throw undetermined();
    }
    if (!(point[0] > 0
        && point[1] > least
        && point[1] < most
        && inverse.getTrace() > 0
        && Double.isFinite(inverse.getTrace()))) {
      throw undetermined();
    }
    scatter = GoodnessOfFit.of(data, point.length, age -> size(point, age));
  }

  private static AssessmentException undetermined() {
    return new AssessmentException(
        "no-estimate",
        "the sizes do not rise towards a limit, so they determine no von Bertalanffy curve; add"
            + " younger and older fish, or fit a polynomial");
  }

  /**
   * For a given K, the b-th root of size is a straight line in exp(-K t), so K alone is searched.
   */
  private double[] start(List<WeightedPoint> means, double least, double most) {
    double first = means.get(0).x();
    DoubleFunction<PolynomialFit> line =
        k ->
            PolynomialFit.of(
                    means.stream()
                        .map(
                            mean ->
                                new WeightedPoint(
                                    -Math.expm1(-k * (mean.x() - first)),
                                    Math.pow(mean.y(), 1 / exponent),
                                    mean.weight() * Math.pow(mean.y(), 2 - 2 / exponent)))
                        .toList(),
                    1)
                .orElseThrow(VonBertalanffyGrowth::undetermined);
    double k =
        Math.exp(
            MaximumFinder.highest(
                log -> -line.apply(Math.exp(log)).scatter().rss(),
                MaximumFinder.grid(Math.log(least), Math.log(most), 60)));
    double rise = line.apply(k).coefficient(1).value();
    double limit = line.apply(k).at(1).value();
    if (!(limit > 0 && rise > 1e-9 * limit)
        || (exponent == 1 && (k < 1.01 * least || k > most / 1.01))) {
      throw undetermined();
    }
    return new double[] {Math.pow(limit, exponent), k, first + Math.log(rise / limit) / k};
  }

  private Pair<RealVector, RealMatrix> errors(List<WeightedPoint> means, double[] trial) {
    double[] errors = new double[means.size()];
    double[][] slopes = new double[means.size()][];
    for (int i = 0; i < errors.length; i++) {
      WeightedPoint mean = means.get(i);
      errors[i] = Math.sqrt(mean.weight()) * (size(trial, mean.x()) - mean.y());
      slopes[i] = MathArrays.scale(Math.sqrt(mean.weight()), slopes(trial, mean.x()));
    }
    return new Pair<>(new ArrayRealVector(errors, false), new Array2DRowRealMatrix(slopes, false));
  }

  /**
   * Returns the size at an age. It is negative before t0, so that a search which strays there is
   * led back.
   */
  private double size(double[] trial, double age) {
    double grown = -Math.expm1(-trial[1] * (age - trial[2]));
    return trial[0] * Math.copySign(Math.pow(Math.abs(grown), exponent), grown);
  }

  private double[] slopes(double[] trial, double age) {
    double grown = -Math.expm1(-trial[1] * (age - trial[2]));
    double rate = trial[0] * exponent * Math.pow(Math.abs(grown), exponent - 1) * (1 - grown);
    return new double[] {size(trial, age) / trial[0], rate * (age - trial[2]), -rate * trial[1]};
  }

  public EstimateWithError asymptote() {
    return parameter(0);
  }

  public EstimateWithError k() {
    return parameter(1);
  }

  public EstimateWithError t0() {
    return parameter(2);
  }

  private EstimateWithError parameter(int which) {
    return new EstimateWithError(
        point[which], Math.sqrt(scatter.variance() * inverse.getEntry(which, which)));
  }

  /** Returns the correlation between the estimates of the asymptote and K. */
  public double correlation() {
    return inverse.getEntry(0, 1) / Math.sqrt(inverse.getEntry(0, 0) * inverse.getEntry(1, 1));
  }

  @Override
  public EstimateWithError at(double age) {
    return EstimateWithError.of(
        size(point, age), slopes(point, age), inverse.scalarMultiply(scatter.variance()));
  }

  @Override
  public GoodnessOfFit scatter() {
    return scatter;
  }
}
