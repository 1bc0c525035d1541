package org.otolith.core.internal.observations.biology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.AssessmentException;

/**
 * Takes normal components from a length frequency, one at a time. Each is a parabola in the log
 * counts.
 */
public final class LengthModeFinder {
  /** A remainder below this share of a count is rounding error from the subtraction. */
  private static final double ROUNDING = 1e-10;

  /**
   * One component.
   *
   * @param peak the count that a class at its mean would have
   * @param classes how many it was fitted to
   */
  public record Mode(double mean, double sd, double peak, int classes) {
    public double at(double length) {
      return peak * Math.exp(-Math.pow((length - mean) / sd, 2) / 2);
    }

    /** Returns its fish in the classes with these midpoints. */
    public double number(double[] midpoints) {
      return Arrays.stream(midpoints).map(this::at).sum();
    }
  }

  private final List<WeightedPoint> counts;
  private final List<Mode> taken = new ArrayList<>();

  /** Takes counts at the midpoints of their classes. */
  public LengthModeFinder(List<WeightedPoint> counts) {
    this.counts = List.copyOf(counts);
  }

  /** Returns what is left of a count after the components found so far are subtracted. */
  public double remainder(WeightedPoint count) {
    return count.y() - taken.stream().mapToDouble(mode -> mode.at(count.x())).sum();
  }

  /**
   * Fits the next component between two midpoints, and subtracts it.
   *
   * @throws AssessmentException if no component can be resolved; its message gives only the reason
   */
  public Mode take(double from, double to) {
    List<WeightedPoint> logs =
        counts.stream()
            .filter(
                count ->
                    from <= count.x() && count.x() <= to && remainder(count) > ROUNDING * count.y())
            .map(count -> new WeightedPoint(count.x(), Math.log(remainder(count))))
            .toList();
    PolynomialFit parabola =
        PolynomialFit.of(logs, 2)
            .orElseThrow(
                () ->
                    new AssessmentException(
                        "too-few-data", "fewer than three classes have fish left"));
    double bend = parabola.coefficient(2).value();
    if (!(bend * (to - from) * (to - from) < -ROUNDING)) {
      throw new AssessmentException("no-estimate", "the log counts do not bend downwards");
    }
    double mean = -parabola.coefficient(1).value() / (2 * bend);
    // A parabola that is nearly straight peaks far away, at any height.
    if (mean < from - (to - from) / 2 || mean > to + (to - from) / 2) {
      throw new AssessmentException("no-estimate", "the parabola peaks far outside its lengths");
    }
    Mode mode =
        new Mode(
            mean, Math.sqrt(-1 / (2 * bend)), Math.exp(parabola.at(mean).value()), logs.size());
    taken.add(mode);
    return mode;
  }
}
