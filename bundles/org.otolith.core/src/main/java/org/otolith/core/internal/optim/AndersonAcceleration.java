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

  /** Plain steps must have shrunk this many times in a row, to below {@link #NEAR}. */
  private static final int CALM_STEPS = 3;

  private static final double NEAR = 0.03;

  /** A longer leap could leave the basin of the fixed point. */
  private static final double LONGEST_LEAP = 0.3;

  /** Smaller steps are too much rounding to tell the slope by. */
  private static final double CLEAR = 1e-9;

  /** Of the length of a difference. Less than this left of it repeats the later ones. */
  private static final double REPEATED = 1e-3;

  /** The logarithms of a point's image, and of the image over the point. */
  private static final class Step {
    final double[] image;
    final double[] residual;
    final double size;

    Step(double[] point, double[] next) {
      image = new double[point.length];
      residual = new double[point.length];
      double largest = 0;
      for (int i = 0; i < point.length; i++) {
        // What stays at 0 takes no part.
        if (point[i] != 0 || next[i] != 0) {
          image[i] = Math.log(next[i]);
          residual[i] = Math.log(next[i] / point[i]);
          largest = Math.max(largest, Math.abs(residual[i]));
        }
      }
      size = largest;
    }
  }

  /** The latest first. */
  private final Deque<Step> steps = new ArrayDeque<>();

  /** The last point of the plain path, to which a failure goes back. */
  private double[] anchor = new double[0];

  /**
   * The longest step that leaps may lead to. It shrinks with each, so that they must get somewhere.
   */
  private double allowed;

  private int calm;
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
    if (calm < wait) {
      anchor = image;
      allowed = 3 * step.size;
      calm = step.size < before && step.size < NEAR ? calm + 1 : 0;
    } else if (step.size < allowed) {
      allowed *= 0.8;
    } else {
      return fail();
    }
    if (calm == 0) {
      steps.clear();
    } else if (steps.size() > DEPTH) {
      steps.removeLast();
    }
    steps.addFirst(step);
    return calm < wait ? image : leap(image);
  }

  private double[] fail() {
    failures++;
    calm = 0;
    steps.clear();
    return anchor;
  }

  /** Least squares by Gram and Schmidt's method, which can drop a difference that adds nothing. */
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
    if (latest.size > CLEAR && repels(axes, effects)) {
      return fail();
    }
    double scale =
        Math.min(1, LONGEST_LEAP / MathArrays.distanceInf(shift, new double[shift.length]));
    Arrays.setAll(shift, i -> image[i] * Math.exp(scale * shift[i]));
    return shift;
  }

  /**
   * Whether plain steps would leave the point ahead, which this method would find just as well. The
   * matrix is (I - J)^-1 on these axes, so an eigenvalue of J above 1 turns its determinant's sign.
   */
  private static boolean repels(List<double[]> axes, List<double[]> effects) {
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

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  private static void subtract(double[] from, double times, double[] what) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= times * what[i];
    }
  }
}
