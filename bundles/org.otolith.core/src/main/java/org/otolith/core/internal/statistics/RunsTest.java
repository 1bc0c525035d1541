package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Tests whether residuals keep their sign for too long. */
public final class RunsTest {
  private RunsTest() {}

  /**
   * Returns the exact probability of this few runs of one sign or fewer, if the order were random.
   */
  public static double chance(double[] residuals) {
    double[] signs =
        Arrays.stream(residuals).filter(residual -> residual != 0).map(Math::signum).toArray();
    int above = (int) Arrays.stream(signs).filter(sign -> sign > 0).count();
    int below = signs.length - above;
    if (above == 0 || below == 0) {
      return 1;
    }
    int runs =
        1 + (int) IntStream.range(1, signs.length).filter(i -> signs[i] != signs[i - 1]).count();
    double logOrders = CombinatoricsUtils.binomialCoefficientLog(signs.length, above);
    ToDoubleBiFunction<Integer, Integer> share =
        (ofAbove, ofBelow) ->
            ofAbove > above || ofBelow > below
                ? 0
                : Math.exp(
                    CombinatoricsUtils.binomialCoefficientLog(above - 1, ofAbove - 1)
                        + CombinatoricsUtils.binomialCoefficientLog(below - 1, ofBelow - 1)
                        - logOrders);
    return IntStream.rangeClosed(2, runs)
        .mapToDouble(
            count ->
                share.applyAsDouble(count / 2, count - count / 2)
                    + share.applyAsDouble(count - count / 2, count / 2))
        .sum();
  }
}
