package org.otolith.core.internal.statistics;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A polynomial by weighted least squares. It is solved in x scaled to -1..1, since powers of years
 * are nearly collinear.
 */
public final class PolynomialFit implements FittedCurve {
  private final double centre;
  private final double reach;
  private final double[] scaled;
  private final RealMatrix covariance;
  private final GoodnessOfFit scatter;

  private PolynomialFit(List<WeightedPoint> data, List<WeightedPoint> means, int degree) {
    centre = (means.get(0).x() + means.get(means.size() - 1).x()) / 2;
    reach = centre - means.get(0).x();
    double[][] design = new double[means.size()][degree + 1];
    double[] response = new double[means.size()];
    for (int i = 0; i < response.length; i++) {
      double root = Math.sqrt(means.get(i).weight());
      response[i] = root * means.get(i).y();
      for (int power = 0; power <= degree; power++) {
        design[i][power] = root * Math.pow((means.get(i).x() - centre) / reach, power);
      }
    }
    // The library's QR would form a square Q, which is too large for many rows.
    SingularValueDecomposition svd =
        new SingularValueDecomposition(new Array2DRowRealMatrix(design, false));
    scaled = svd.getSolver().solve(new ArrayRealVector(response, false)).toArray();
    PolynomialFunction curve = new PolynomialFunction(scaled);
    scatter = GoodnessOfFit.of(data, degree + 1, x -> curve.value((x - centre) / reach));
    covariance = svd.getCovariance(0).scalarMultiply(scatter.variance());
  }

  /**
   * Fits a polynomial of degree 1 or more, or returns empty unless there are more distinct x than
   * the degree.
   */
  public static Optional<PolynomialFit> of(List<WeightedPoint> data, int degree) {
    List<WeightedPoint> means = WeightedPoint.means(data);
    if (means.size() <= degree) {
      return Optional.empty();
    }
    double first = means.get(0).x();
    // Values that differ by rounding alone give no slope.
    return means.get(means.size() - 1).x() - first <= 1e-12 * Math.abs(first)
        ? Optional.empty()
        : Optional.of(new PolynomialFit(data, means, degree));
  }

  public int degree() {
    return scaled.length - 1;
  }

  /** Returns the coefficient of this power of x. */
  public EstimateWithError coefficient(int power) {
    return combination(
        k ->
            k < power
                ? 0
                : CombinatoricsUtils.binomialCoefficientDouble(k, power)
                    * Math.pow(-centre, k - power)
                    / Math.pow(reach, k));
  }

  @Override
  public EstimateWithError at(double x) {
    return combination(k -> Math.pow((x - centre) / reach, k));
  }

  private EstimateWithError combination(IntToDoubleFunction factor) {
    double[] factors = IntStream.range(0, scaled.length).mapToDouble(factor).toArray();
    return EstimateWithError.of(MathArrays.linearCombination(factors, scaled), factors, covariance);
  }

  @Override
  public GoodnessOfFit scatter() {
    return scatter;
  }
}
