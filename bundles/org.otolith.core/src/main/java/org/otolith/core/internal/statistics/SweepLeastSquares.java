package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Solves least squares by sweeping the normal equations. Unlike a library's solver it takes the
 * columns in order, and so can say which columns depend on which.
 */
public final class SweepLeastSquares {
  /**
   * A column depends on earlier ones if they leave less than this share of its own sum of squares.
   */
  private static final double REPEATED = 1e-10;

  private final double[][] matrix;
  private final boolean[] swept;

  /** Fits the wanted columns, given the cross products of all columns with the response last. */
  public SweepLeastSquares(double[][] products, IntPredicate wanted, Runnable poll) {
    matrix = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);
    swept = new boolean[matrix.length - 1];
    for (int k = 0; k < swept.length; k++) {
      if (wanted.test(k) && matrix[k][k] > REPEATED * products[k][k]) {
        poll.run();
        sweep(k);
      }
    }
  }

  private void sweep(int k) {
    double[] pivot = matrix[k];
    double size = pivot[k];
    MathArrays.scaleInPlace(1 / size, pivot);
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      double share = row[k];
      if (i != k && share != 0) {
        for (int j = 0; j < row.length; j++) {
          row[j] -= share * pivot[j];
        }
        row[k] = -share / size;
      }
    }
    pivot[k] = 1 / size;
    swept[k] = true;
  }

  public boolean has(int column) {
    return swept[column];
  }

  public int rank() {
    return (int) IntStream.range(0, swept.length).filter(this::has).count();
  }

  public double squares() {
    return Math.max(0, matrix[swept.length][swept.length]);
  }

  public double coefficient(int column) {
    return swept[column] ? matrix[column][swept.length] : 0;
  }

  /** Returns a column's entry on the diagonal of (X'X)^-1. */
  public double inverse(int column) {
    return matrix[column][column];
  }

  /**
   * Returns a column's coefficient in the linear combination, equal to 0, that makes the repeated
   * column dependent.
   */
  public double inRepeat(int repeated, int column) {
    double share = column == repeated ? -1 : swept[column] ? matrix[column][repeated] : 0;
    return Math.abs(share) < 1e-6 ? 0 : share;
  }
}
