package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.util.MathArrays;

/** Weighted least squares on some of a set of terms. */
public final class LinearRegression {
  /**
   * The columns are scaled to a length of 1, so a pivot smaller than this means that they are
   * collinear.
   */
  private static final double REPEATED = 1e-9;

  /** The observations. It keeps the arrays that it is given. */
  public static final class Data {
    private final double[] y;
    private final double[] weights;
    private final List<double[]> terms;
    private final boolean intercept;

    public Data(double[] y, double[] weights, List<double[]> terms, boolean intercept) {
      this.y = y;
      this.weights = weights;
      this.terms = terms;
      this.intercept = intercept;
    }

    public int size() {
      return y.length;
    }

    public int terms() {
      return terms.size();
    }

    /**
     * Fits the chosen terms, or returns empty if they are collinear or leave no degree of freedom.
     */
    public Optional<LinearRegression> fit(List<Integer> chosen) {
      try {
        return chosen.size() + (intercept ? 1 : 0) < y.length
            ? Optional.of(new LinearRegression(this, chosen))
            : Optional.empty();
      } catch (SingularMatrixException e) {
        return Optional.empty();
      }
    }
  }

  private final Data data;
  private final List<Integer> chosen;
  private final double[] estimates;

  /** (X'WX)^-1. */
  private final double[][] inverse;

  private final double squares;

  private LinearRegression(Data data, List<Integer> chosen) {
    this.data = data;
    this.chosen = chosen.stream().sorted().toList();
    int count = chosen.size() + (data.intercept ? 1 : 0);
    double[][] x =
        IntStream.range(0, data.size())
            .mapToObj(
                i ->
                    MathArrays.scale(
                        Math.sqrt(data.weights[i]), row(term -> data.terms.get(term)[i])))
            .toArray(double[][]::new);
    double[] lengths =
        IntStream.range(0, count)
            .mapToDouble(
                j ->
                    Math.max(
                        Double.MIN_NORMAL,
                        MathArrays.safeNorm(Arrays.stream(x).mapToDouble(row -> row[j]).toArray())))
            .toArray();
    if (count == 0) {
      estimates = new double[0];
      inverse = new double[0][];
    } else {
      OLSMultipleLinearRegression solver = new OLSMultipleLinearRegression(REPEATED);
      solver.setNoIntercept(true);
      solver.newSampleData(
          IntStream.range(0, data.size())
              .mapToDouble(i -> data.y[i] * Math.sqrt(data.weights[i]))
              .toArray(),
          Arrays.stream(x).map(row -> MathArrays.ebeDivide(row, lengths)).toArray(double[][]::new));
      estimates = MathArrays.ebeDivide(solver.estimateRegressionParameters(), lengths);
      double[][] scaled = solver.estimateRegressionParametersVariance();
      inverse =
          IntStream.range(0, count)
              .mapToObj(
                  j -> MathArrays.scale(1 / lengths[j], MathArrays.ebeDivide(scaled[j], lengths)))
              .toArray(double[][]::new);
    }
    squares =
        IntStream.range(0, data.size())
            .mapToDouble(i -> data.weights[i] * Math.pow(residual(i), 2))
            .sum();
  }

  private double[] row(IntToDoubleFunction term) {
    return DoubleStream.concat(
            data.intercept ? DoubleStream.of(1) : DoubleStream.empty(),
            chosen.stream().mapToDouble(term::applyAsDouble))
        .toArray();
  }

  /** Returns the chosen terms in the order of their coefficients, which follow any intercept. */
  public List<Integer> chosen() {
    return chosen;
  }

  public double estimate(int coefficient) {
    return estimates[coefficient];
  }

  public double se(int coefficient) {
    return Math.sqrt(variance() * inverse[coefficient][coefficient]);
  }

  /** Predicts the response from the value of each term. */
  public double predict(IntToDoubleFunction term) {
    return estimates.length == 0 ? 0 : MathArrays.linearCombination(row(term), estimates);
  }

  /** Returns the standard error in predicting a new observation of this weight. */
  public double predictionSe(IntToDoubleFunction term, double weight) {
    double[] x = row(term);
    double leverage =
        IntStream.range(0, x.length)
            .mapToDouble(j -> x[j] * MathArrays.linearCombination(inverse[j], x))
            .sum();
    return Math.sqrt(variance() * (1 / weight + leverage));
  }

  public double residual(int observation) {
    return data.y[observation] - predict(term -> data.terms.get(term)[observation]);
  }

  public double squares() {
    return squares;
  }

  /** Returns whether the residuals are no more than rounding error. */
  public boolean isExact() {
    return squares
        <= 1e-24
            * IntStream.range(0, data.size())
                .mapToDouble(i -> data.weights[i] * data.y[i] * data.y[i])
                .sum();
  }

  public int freedom() {
    return data.size() - estimates.length;
  }

  public double variance() {
    return squares / freedom();
  }

  /** Returns the AIC as R's step function defines it: n ln(RSS / n) + 2p. */
  public double aic() {
    return data.size() * Math.log(Math.max(squares, Double.MIN_NORMAL) / data.size())
        + 2 * estimates.length;
  }

  /**
   * Returns the F statistic of the terms that this model has beyond a smaller one. It is NaN if
   * there are none, or the fit is exact.
   */
  public double f(LinearRegression smaller) {
    return isExact() || smaller.freedom() == freedom()
        ? Double.NaN
        : Math.max(0, smaller.squares - squares) / (smaller.freedom() - freedom()) / variance();
  }

  public double p(LinearRegression smaller) {
    return isExact() && !smaller.isExact()
        ? 0
        : TailProbabilities.ofF(f(smaller), smaller.freedom() - freedom(), freedom());
  }
}
