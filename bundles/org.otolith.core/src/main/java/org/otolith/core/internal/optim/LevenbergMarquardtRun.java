package org.otolith.core.internal.optim;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/** One run of Levenberg and Marquardt's method, which keeps the lowest point that it meets. */
final class LevenbergMarquardtRun {
  private static final int MOST_EVALUATIONS = 600;

  /** A minimum is reached when a full step would remove less than this share of the squares. */
  private static final double FLAT = 1e-9;

  /** A sum of squares below this share of the largest curvature is rounding error. */
  private static final double NEGLIGIBLE_SQUARES = 1e-18;

  /**
   * Two minima are the same if every parameter differs by less than this, which is 1% for a
   * logarithm.
   */
  private static final double SAME = 0.01;

  private final List<ModelParameter> parameters;
  private final ResidualModel model;
  private final Runnable poll;
  private double steepness = Double.NaN;
  double[] point;
  double squares = Double.POSITIVE_INFINITY;
  boolean converged;

  /** Runs the search. It stops early if it comes close to where an earlier run converged. */
  LevenbergMarquardtRun(
      List<ModelParameter> parameters,
      ResidualModel model,
      double[] start,
      List<LevenbergMarquardtRun> earlier,
      Runnable poll) {
    this.parameters = parameters;
    this.model = model;
    this.poll = poll;
    point =
        IntStream.range(0, start.length)
            .mapToDouble(i -> parameters.get(i).within(start[i]))
            .toArray();
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.1)
          .withCostRelativeTolerance(1e-13)
          .withParameterRelativeTolerance(1e-13)
          .optimize(
              new LeastSquaresBuilder()
                  .model(this::evaluate)
                  .target(new double[start.length + 1])
                  .start(point)
                  .checker(
                      (iteration, before, now) ->
                          earlier.stream()
                              .anyMatch(
                                  earlierRun ->
                                      earlierRun.converged
                                          && earlierRun.squares <= squares
                                          && isWithin(SAME / 2, earlierRun)))
                  .maxEvaluations(MOST_EVALUATIONS)
                  .maxIterations(MOST_EVALUATIONS)
                  .build());
    } catch (MathIllegalStateException expected) {
      // However the search ended, the slope at its lowest point says whether that is a minimum.
    }
  }

  private Pair<RealVector, RealMatrix> evaluate(RealVector trial) {
    poll.run();
    double[] at = trial.toArray();
    NormalEquations normal = new NormalEquations(model.errors(Dual.variables(at)), at.length);
    if (!normal.isFinite()) {
      return new Pair<>(
          new ArrayRealVector(at.length + 1, 1e100),
          new Array2DRowRealMatrix(at.length + 1, at.length));
    }
    steepness = Double.isNaN(steepness) ? normal.scale() : steepness;
    Pair<RealVector, RealMatrix> condensed = normal.walled(parameters, at, steepness).condensed();
    if (normal.squares() <= squares) {
      RealVector removable = condensed.getFirst().getSubVector(0, at.length);
      point = at;
      squares = normal.squares();
      converged =
          removable.dotProduct(removable) <= FLAT * squares + NEGLIGIBLE_SQUARES * steepness;
    }
    return condensed;
  }

  boolean isSame(LevenbergMarquardtRun other) {
    return isWithin(SAME, other);
  }

  private boolean isWithin(double distance, LevenbergMarquardtRun other) {
    return IntStream.range(0, point.length)
        .allMatch(i -> Math.abs(point[i] - other.point[i]) < distance);
  }
}
