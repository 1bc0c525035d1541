package org.otolith.core.internal.optim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.MathArrays;

/**
 * Anderson's acceleration of a fixed point in positive numbers, on their logarithms. It waits until
 * plain steps are small and shrinking, so that it ends where they would, and gives up if it fails.
 */
public final class AndersonAcceleration {
  private static final int DEPTH = 8;
  private static final int MOST_FAILURES = 8;

  /**
   * Acceleration starts when plain steps have shrunk this many times in a row, to below {@link
   * #NEAR}.
   */
  private static final int CALM_STEPS = 3;

  private static final double NEAR = 0.03;

  /** A leap longer than this could leave the basin of the fixed point. */
  private static final double LONGEST_LEAP = 0.3;

  /** Steps smaller than this hold too much rounding error to show the slope. */
  private static final double LEAST_RELIABLE_STEP = 1e-9;

  /**
   * A difference is dropped as dependent on later ones if orthogonalisation leaves less than this
   * share of its length.
   */
  private static final double REPEATED = 1e-3;

  /**
   * One step of the iteration: the logarithms of a point's image, and of the image divided by the
   * point.
   */
  private static final class Step {
    final double[] image;
    final double[] residual;
    final double size;

    Step(double[] point, double[] next) {
      image = new double[point.length];
      residual = new double[point.length];
      double largest = 0;
      for (int i = 0; i < point.length; i++) {
        // A component that stays at 0 has no logarithm, and is left out.
        if (point[i] != 0 || next[i] != 0) {
          image[i] = Math.log(next[i]);
          residual[i] = Math.log(next[i] / point[i]);
          largest = Math.max(largest, Math.abs(residual[i]));
        }
      }
      size = largest;
    }
  }

  /** The recent steps, the latest first. */
  private final Deque<Step> steps = new ArrayDeque<>();

  /** The last point of the plain path, to which a failure goes back. */
  private double[] anchor = new double[0];

  /**
   * The longest step that may follow a leap. It shrinks with each leap, so leaps that make no
   * progress fail.
   */
  private double longestAllowedStep;

  private int shrinkingSteps;
  private int failures;

  /** Takes a point and its image, and gives the point to try next. */
  public double[] next(double[] point, double[] image) {
    if (failures == MOST_FAILURES) {
      return image;
    }
    Step step = new Step(point, image);
    double before = steps.isEmpty() ? Double.POSITIVE_INFINITY : steps.getFirst().size;
    // Each failure doubles the wait.
    int wait = CALM_STEPS << failures;
    if (shrinkingSteps < wait) {
      anchor = image;
      longestAllowedStep = 3 * step.size;
      shrinkingSteps = step.size < before && step.size < NEAR ? shrinkingSteps + 1 : 0;
    } else if (step.size < longestAllowedStep) {
      longestAllowedStep *= 0.8;
    } else {
      return fail();
    }
    if (shrinkingSteps == 0) {
      steps.clear();
    } else if (steps.size() > DEPTH) {
      steps.removeLast();
    }
    steps.addFirst(step);
    return shrinkingSteps < wait ? image : leap(image);
  }

  private double[] fail() {
    failures++;
    shrinkingSteps = 0;
    steps.clear();
    return anchor;
  }

  /**
   * Extrapolates by least squares. The Gram-Schmidt method is used because it can drop a difference
   * that adds nothing.
   */
  private double[] leap(double[] image) {
    Step latest = steps.getFirst();
    double[] left = latest.residual.clone();
    double[] shift = new double[image.length];
    List<double[]> axes = new ArrayList<>();
    List<double[]> effects = new ArrayList<>();
    for (Step earlier : steps) {
      double[] axis = MathArrays.ebeSubtract(latest.residual, earlier.residual);
      double[] effect = MathArrays.ebeSubtract(latest.image, earlier.image);
      double whole = dot(axis, axis);
      for (int k = 0; k < axes.size(); k++) {
        double share = dot(axis, axes.get(k));
        subtract(axis, share, axes.get(k));
        subtract(effect, share, effects.get(k));
      }
      double square = dot(axis, axis);
      if (square > REPEATED * REPEATED * whole) {
        MathArrays.scaleInPlace(1 / Math.sqrt(square), axis);
        MathArrays.scaleInPlace(1 / Math.sqrt(square), effect);
        axes.add(axis);
        effects.add(effect);
        double share = dot(left, axis);
        subtract(left, share, axis);
        subtract(shift, share, effect);
      }
    }
    if (latest.size > LEAST_RELIABLE_STEP && isUnstable(axes, effects)) {
      return fail();
    }
    double scale =
        Math.min(1, LONGEST_LEAP / MathArrays.distanceInf(shift, new double[shift.length]));
    Arrays.setAll(shift, i -> image[i] * Math.exp(scale * shift[i]));
    return shift;
  }

  /**
   * Returns whether the fixed point ahead is unstable, in which case plain steps would leave it
   * although acceleration would find it. The matrix is (I - J)^-1 on these axes, so an eigenvalue
   * of J above 1 changes the sign of its determinant.
   */
  private static boolean isUnstable(List<double[]> axes, List<double[]> effects) {
    if (axes.isEmpty()) {
      return false;
    }
    double[][] matrix = new double[axes.size()][axes.size()];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] = (i == j ? 1 : 0) - dot(axes.get(i), effects.get(j));
      }
    }
    return new LUDecomposition(new Array2DRowRealMatrix(matrix, false)).getDeterminant() < 0;
  }

  private static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  private static void subtract(double[] from, double times, double[] what) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= times * what[i];
    }
  }
}
