package org.otolith.core.internal.statistics;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Whether residuals keep their sign for too long. */
public final class RunsTest {
  private RunsTest() {}

  /** The exact chance of as few runs of one sign, were their order random. */
  public static double chance(double[] residuals) {
    double[] signs = Arrays.stream(residuals).filter(one -> one != 0).map(Math::signum).toArray();
    int above = (int) Arrays.stream(signs).filter(sign -> sign > 0).count();
    int below = signs.length - above;
    if (above == 0 || below == 0) {
      return 1;
    }
    int runs =
        1 + (int) IntStream.range(1, signs.length).filter(i -> signs[i] != signs[i - 1]).count();
    double all = CombinatoricsUtils.binomialCoefficientLog(signs.length, above);
    ToDoubleBiFunction<Integer, Integer> share =
        (ofAbove, ofBelow) ->
            ofAbove > above || ofBelow > below
                ? 0
                : Math.exp(
                    CombinatoricsUtils.binomialCoefficientLog(above - 1, ofAbove - 1)
                        + CombinatoricsUtils.binomialCoefficientLog(below - 1, ofBelow - 1)
                        - all);
    return IntStream.rangeClosed(2, runs)
        .mapToDouble(
            count ->
                share.applyAsDouble(count / 2, count - count / 2)
                    + share.applyAsDouble(count - count / 2, count / 2))
        .sum();
  }
}
