package org.otolith.core.internal.optim;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** Finds the highest point of a function that may have several peaks. */
public final class MaximumFinder {
  private static final int MAX_EVALUATIONS = 500;

  private MaximumFinder() {}

  /** Returns this many points, evenly spaced from the first to the last. */
  public static double[] grid(double first, double last, int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> i == points - 1 ? last : first + (last - first) * i / (points - 1))
        .toArray();
  }

  /**
   * Returns the highest point of the grid, refined between its neighbours. It may be an end of the
   * grid.
   */
  public static double highest(DoubleUnaryOperator function, double[] grid) {
    double[] heights = Arrays.stream(grid).map(function).toArray();
    return near(
        function,
        grid,
        heights,
        IntStream.range(0, grid.length)
            .reduce((best, i) -> heights[i] > heights[best] ? i : best)
            .orElseThrow());
  }

  /** Returns the peak between the neighbours of one point of a grid. */
  public static double near(
      DoubleUnaryOperator function, double[] grid, double[] heights, int point) {
    double low = grid[Math.max(0, point - 1)];
    double high = grid[Math.min(grid.length - 1, point + 1)];
    if (!(low < high)) {
      return grid[point];
    }
    UnivariatePointValuePair peak =
        new BrentOptimizer(1e-10, 1e-10 * (high - low))
            .optimize(
                new MaxEval(MAX_EVALUATIONS),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(low, high, grid[point]));
    return peak.getValue() > heights[point] ? peak.getPoint() : grid[point];
  }
}
