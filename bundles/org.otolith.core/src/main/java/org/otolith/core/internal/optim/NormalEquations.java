package org.otolith.core.internal.optim;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * J'WJ and J'We at one point, with each index's level solved for. Most of J is zero, which the
 * library's dense factoring of it cannot use.
 */
final class NormalEquations {
  /** The weight of a step past a bound, in units of the largest curvature. */
  private static final double WALL = 100;

  /** This ridge lets a singular matrix be factored, and is far too small to move a minimum. */
  static final double RIDGE = 1e-13;

  private final double[][] curvature;
  private final double[] gradient;
  private final int[] used;
  private double squares;
  private double scale = Double.MIN_NORMAL;

  NormalEquations(List<WeightedResiduals> terms, int size) {
    curvature = new double[size][size];
    gradient = new double[size];
    used = new int[size];
    terms.forEach(this::add);
    for (int i = 0; i < size; i++) {
      scale = Math.max(scale, curvature[i][i]);
    }
    terms.stream()
        .filter(term -> term.kind() == WeightedResiduals.Kind.INDEX)
        .forEach(this::removeLevel);
  }

  private void add(WeightedResiduals term) {
    double level = term.level();
    double weight = term.weight();
    for (Dual error : term.errors()) {
      double residual = error.value() - level;
      squares += weight * residual * residual;
      for (int i = 0; i < error.slopes.length; i++) {
        gradient[i] += weight * residual * error.slopes[i];
      }
      addOuter(error.slopes, weight);
    }
  }

  private void removeLevel(WeightedResiduals term) {
    double[] sum = new double[gradient.length];
    for (Dual error : term.errors()) {
      for (int i = 0; i < error.slopes.length; i++) {
        sum[i] += error.slopes[i];
      }
    }
    addOuter(sum, -term.weight() / term.errors().size());
  }

  /** Adds the weighted outer product of the slopes to the upper triangle of the curvature. */
  private void addOuter(double[] slopes, double weight) {
    int count = 0;
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] != 0) {
        used[count++] = i;
      }
    }
    for (int i = 0; i < count; i++) {
      double[] row = curvature[used[i]];
      double factor = weight * slopes[used[i]];
      for (int j = i; j < count; j++) {
        row[used[j]] += factor * slopes[used[j]];
      }
    }
  }

  /** Adds a steep rise beyond each bound. */
  NormalEquations walled(List<ModelParameter> parameters, double[] point, double steepness) {
    for (int i = 0; i < point.length; i++) {
      double excess = parameters.get(i).excess(point[i]);
      if (excess != 0) {
        squares += WALL * steepness * excess * excess;
        gradient[i] += WALL * steepness * excess;
        curvature[i][i] += WALL * steepness;
      }
    }
    return this;
  }

  double squares() {
    return squares;
  }

  double scale() {
    return scale;
  }

  boolean isFinite() {
    return Double.isFinite(squares + scale + Arrays.stream(gradient).sum());
  }

  CholeskyDecomposition factor() {
    int size = gradient.length;
    for (double ridge = RIDGE * scale; ; ridge *= 100) {
      double[][] whole = new double[size][size];
      for (int i = 0; i < size; i++) {
        for (int j = i; j < size; j++) {
          whole[i][j] = curvature[i][j];
          whole[j][i] = curvature[i][j];
        }
        whole[i][i] += ridge;
      }
      try {
        return new CholeskyDecomposition(new Array2DRowRealMatrix(whole, false), 1, 0);
      } catch (NonPositiveDefiniteMatrixException e) {
        // Rounding in removeLevel can outweigh the ridge.
        if (ridge > scale) {
          throw e;
        }
      }
    }
  }

  /**
   * Returns errors and a Jacobian of one row more than there are parameters, with the same sum of
   * squares, gradient and curvature. The last error is what no step can remove.
   */
  Pair<RealVector, RealMatrix> condensed() {
    int size = gradient.length;
    double[][] root = Arrays.copyOf(factor().getLT().getData(), size + 1);
    root[size] = new double[size];
    double[] errors = Arrays.copyOf(gradient, size + 1);
    double rest = squares;
    for (int i = 0; i < size; i++) {
      errors[i] /= root[i][i];
      rest -= errors[i] * errors[i];
      for (int j = i + 1; j < size; j++) {
        errors[j] -= root[i][j] * errors[i];
      }
    }
    errors[size] = Math.sqrt(Math.max(0, rest));
    return new Pair<>(new ArrayRealVector(errors, false), new Array2DRowRealMatrix(root, false));
  }

  RealVector gradient() {
    return new ArrayRealVector(gradient);
  }
}
