package org.otolith.core.internal.referencepoints.perrecruit;

import java.util.List;
import java.util.OptionalDouble;
import org.otolith.core.internal.optim.MaximumFinder;

/**
 * Yield per recruit over F and the point at which capture starts.
 *
 * @param open the model with every age open to fishing
 */
public record YieldSurface(PerRecruitOutcome open, List<Double> fs, List<Double> captures) {
  /** Returns the yields, with a row for each F and a column for each first capture. */
  public double[][] yields(Runnable poll) {
    List<PerRecruitOutcome> models = captures.stream().map(open::capturedFrom).toList();
    double[][] yields = new double[fs.size()][];
    for (int i = 0; i < yields.length; i++) {
      poll.run();
      double f = fs.get(i);
      yields[i] = models.stream().mapToDouble(model -> model.yieldAt(f)).toArray();
    }
    return yields;
  }

  /**
   * Returns the F of the highest yield for a first capture, or empty if it is at an end of the
   * range.
   */
  public OptionalDouble bestF(double capture) {
    double best = MaximumFinder.highest(open.capturedFrom(capture)::yieldAt, array(fs));
    return best > 0 && best < 0.999 * fs.get(fs.size() - 1)
        ? OptionalDouble.of(best)
        : OptionalDouble.empty();
  }

  /** Returns the first capture of the highest yield at an F. */
  public double bestCapture(double f) {
    return MaximumFinder.highest(capture -> open.capturedFrom(capture).yieldAt(f), array(captures));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
