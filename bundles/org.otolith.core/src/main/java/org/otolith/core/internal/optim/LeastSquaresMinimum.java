package org.otolith.core.internal.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.otolith.core.internal.statistics.TailProbabilities;

/** The lowest point of a sum of squares, and how well the data fix it. */
public final class LeastSquaresMinimum {
  /**
   * A parameter is undetermined if its variance exceeds this share of what the ridge alone would
   * give.
   */
  private static final double UNDETERMINED = 1e-3;

  /**
   * The outcome of searching from several starts.
   *
   * @param elsewhere the sum of squares of each search that ended at another point
   */
  public record Starts(int tried, List<Double> elsewhere) {}

  private final List<ModelParameter> parameters;
  private final ResidualModel model;
  private final double[] point;
  private final boolean converged;
  private final Starts starts;
  private final List<WeightedResiduals> terms;
  private final double squares;
  private final int freedom;
  private final RealMatrix inverse;
  private final List<String> undetermined = new ArrayList<>();
  private final List<String> atBound = new ArrayList<>();

  LeastSquaresMinimum(
      List<ModelParameter> parameters,
      ResidualModel model,
      double[] point,
      boolean converged,
      Starts starts) {
    this.parameters = parameters;
    this.model = model;
    this.point = point;
    this.converged = converged;
    this.starts = starts;
    terms = model.errors(Dual.variables(point));
    NormalEquations normal = new NormalEquations(terms, point.length);
    squares = normal.squares();
    freedom = terms.stream().mapToInt(WeightedResiduals::freedom).sum() - point.length;
    inverse = normal.factor().getSolver().getInverse();
    for (int i = 0; i < point.length; i++) {
      if (parameters.get(i).excess(point[i]) != 0) {
        atBound.add(parameters.get(i).name());
      } else if (inverse.getEntry(i, i) * normal.scale() * NormalEquations.RIDGE > UNDETERMINED) {
        undetermined.add(parameters.get(i).name());
      }
    }
  }

  public List<ModelParameter> parameters() {
    return parameters;
  }

  /** Returns the estimates as variables, so that any function of them has a {@link #variance}. */
  public List<Dual> point() {
    return Dual.variables(point);
  }

  /** Returns the errors at the minimum, with their weights. */
  public List<WeightedResiduals> terms() {
    return terms;
  }

  public double squares() {
    return squares;
  }

  public Starts starts() {
    return starts;
  }

  public List<String> atBound() {
    return List.copyOf(atBound);
  }

  /** Returns the names of the parameters in which the Hessian is singular. */
  public List<String> undetermined() {
    return List.copyOf(undetermined);
  }

  /**
   * Returns why the estimates cannot be relied on, if so, in words that can follow the name of a
   * fit.
   */
  public Optional<String> fault() {
    if (!atBound.isEmpty()) {
      return Optional.of("reached a bound");
    }
    if (!undetermined.isEmpty()) {
      return Optional.of("has a singular Hessian");
    }
    return converged ? Optional.empty() : Optional.of("did not converge");
  }

  public int observations() {
    return freedom() + estimated();
  }

  /** Returns the number of estimates, which counts the parameters and the level of each index. */
  public int estimated() {
    return point.length
        + (int) terms.stream().filter(term -> term.kind() == WeightedResiduals.Kind.INDEX).count();
  }

  public int freedom() {
    return freedom;
  }

  /**
   * Returns whether the fit is sound and has degrees of freedom left, so that it has standard
   * errors.
   */
  public boolean isPrecise() {
    return freedom() > 0 && fault().isEmpty();
  }

  /** Returns RSS / (n - p), or NaN without a degree of freedom. */
  public double meanSquare() {
    return freedom() > 0 ? squares / freedom() : Double.NaN;
  }

  /** Returns the covariance by the delta method, or NaN unless {@link #isPrecise}. */
  private double covariance(Dual first, Dual second) {
    double sum = 0;
    for (int i = 0; i < first.slopes.length; i++) {
      for (int j = 0; first.slopes[i] != 0 && j < second.slopes.length; j++) {
        sum += first.slopes[i] * inverse.getEntry(i, j) * second.slopes[j];
      }
    }
    return isPrecise() ? meanSquare() * sum : Double.NaN;
  }

  /** Returns the correlation between the parameters at these two positions. */
  public double correlation(int first, int second) {
    return inverse.getEntry(first, second)
        / Math.sqrt(inverse.getEntry(first, first) * inverse.getEntry(second, second));
  }

  public double variance(Dual quantity) {
    return Math.max(0, covariance(quantity, quantity));
  }

  /** Returns the standard error of the logarithm of a quantity above 0, which is about its CV. */
  public double logSe(Dual quantity) {
    return quantity.value() > 0 ? Math.sqrt(variance(quantity)) / quantity.value() : Double.NaN;
  }

  /** Returns how many standard errors on each side make 95% limits, from Student's t. */
  public double reach() {
    return isPrecise() ? TailProbabilities.t95(freedom()) : Double.NaN;
  }

  /**
   * Returns the bias of each parameter by Box (1971): -(J'WJ)^-1 J'W d / 2, where each d is the
   * trace of the covariance times that error's Hessian. It is NaN unless {@link #isPrecise}.
   */
  public double[] bias() {
    if (!isPrecise()) {
      return Arrays.stream(point).map(estimate -> Double.NaN).toArray();
    }
    double[][] traces =
        terms.stream().map(term -> new double[term.errors().size()]).toArray(double[][]::new);
    RealMatrix root =
        new CholeskyDecomposition(inverse.add(inverse.transpose()).scalarMultiply(0.5), 1, 0)
            .getL();
    for (int axis = 0; axis < point.length; axis++) {
      // The trace is the sum of the second derivatives along the columns of the covariance's root.
      RealVector direction = root.getColumnVector(axis);
      double step = 1e-3 / direction.getLInfNorm();
      for (double side : new double[] {-step, step}) {
        List<WeightedResiduals> moved =
            model.errors(
                Dual.constants(
                    direction.mapMultiply(side).add(new ArrayRealVector(point)).toArray()));
        for (int k = 0; k < traces.length; k++) {
          for (int i = 0; i < traces[k].length; i++) {
            traces[k][i] +=
                (moved.get(k).errors().get(i).value() - terms.get(k).errors().get(i).value())
                    / (step * step);
          }
        }
      }
    }
    List<WeightedResiduals> bent =
        IntStream.range(0, traces.length)
            .mapToObj(k -> withErrorValues(terms.get(k), traces[k]))
            .toList();
    return inverse
        .operate(new NormalEquations(bent, point.length).gradient())
        .mapMultiply(-meanSquare() / 2)
        .toArray();
  }

  private static WeightedResiduals withErrorValues(WeightedResiduals term, double[] values) {
    return new WeightedResiduals(
        term.kind(),
        IntStream.range(0, values.length)
            .mapToObj(i -> term.errors().get(i).chain(values[i], 1))
            .toList(),
        term.se(),
        term.emphasis());
  }
}
