package org.otolith.core.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.core.internal.optim.ModelParameter;
import org.otolith.core.internal.optim.ResidualModel;
import org.otolith.core.internal.optim.WeightedResiduals;

/**
 * Lays out the parameters of a production fit, in this order: ln r, ln K, and the logarithms of the
 * shape and the start. A fixed parameter is left out. K is in units of the largest catch.
 *
 * @param shape n; empty to estimate it
 * @param start the first biomass as a share of K; empty to estimate it
 */
public record ProductionParameterLayout(
    RateBounds rate, OptionalDouble shape, OptionalDouble start) {
  private static final int STARTS = 3;

  /** Holds the bounds of r, which is fixed if the two are the same. */
  public record RateBounds(double low, double high) {
    public static final RateBounds WIDE = new RateBounds(1e-3, 10);

    boolean isFixed() {
      return low == high;
    }
  }

  private int placeOfK() {
    return rate.isFixed() ? 0 : 1;
  }

  ProductionParameterLayout startingAt(double share) {
    return start.isPresent()
        ? new ProductionParameterLayout(rate, shape, OptionalDouble.of(share))
        : this;
  }

  List<ModelParameter> parameters() {
    List<ModelParameter> parameters = new ArrayList<>();
    if (!rate.isFixed()) {
      parameters.add(ModelParameter.logOf("r", rate.low, rate.high));
    }
    parameters.add(ModelParameter.logOf("K", 0.1, 1e4));
    if (shape.isEmpty()) {
      parameters.add(ModelParameter.logOf("the shape", 0.1, 10));
    }
    if (start.isEmpty()) {
      parameters.add(ModelParameter.logOf("the first biomass", 0.01, 3));
    }
    return parameters;
  }

  /** Returns starting values with Schaefer's shape, for a stock that is lightly fished at first. */
  DoubleStream guess(double logR, double logK) {
    return DoubleStream.concat(
        rate.isFixed() ? DoubleStream.of(logK) : DoubleStream.of(logR, logK),
        DoubleStream.concat(
            shape.isEmpty() ? DoubleStream.of(Math.log(2)) : DoubleStream.empty(),
            start.isEmpty() ? DoubleStream.of(Math.log(0.8)) : DoubleStream.empty()));
  }

  static double largestCatch(CatchAndIndexSeries history) {
    return history.years().stream().mapToDouble(history::caught).max().orElseThrow();
  }

  PellaTomlinsonGrowth growth(List<Dual> point, double largestCatch) {
    return new PellaTomlinsonGrowth(
        rate.isFixed() ? Dual.of(rate.low) : point.get(0).exp(),
        point.get(placeOfK()).exp().times(largestCatch),
        shape.isPresent() ? Dual.of(shape.getAsDouble()) : point.get(placeOfK() + 1).exp());
  }

  Dual share(List<Dual> point) {
    return start.isPresent()
        ? Dual.of(start.getAsDouble())
        : point.get(placeOfK() + (shape.isPresent() ? 1 : 2)).exp();
  }

  static double squares(ResidualModel model, double[] point) {
    double sum =
        model.errors(Dual.constants(point)).stream().mapToDouble(WeightedResiduals::squares).sum();
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  /**
   * Returns the best guess among each of slow, middling and fast stocks, since the sum of squares
   * has long valleys and several minima.
   */
  List<double[]> starts(
      ResidualModel model, DoubleFunction<Stream<double[]>> atLogR, Runnable poll) {
    double[] rates =
        rate.equals(RateBounds.WIDE)
            ? MaximumFinder.grid(Math.log(0.03), Math.log(1.8), 3 * STARTS)
            : Arrays.copyOfRange(
                MaximumFinder.grid(Math.log(rate.low), Math.log(rate.high), 3 * STARTS + 2),
                1,
                3 * STARTS + 1);
    return IntStream.range(0, rate.isFixed() ? 1 : STARTS)
        .mapToObj(
            part ->
                Arrays.stream(rates, 3 * part, 3 * part + 3)
                    .boxed()
                    .flatMap(
                        logR -> {
                          poll.run();
                          return atLogR.apply(logR);
                        })
                    .map(point -> Map.entry(squares(model, point), point))
                    .min(Map.Entry.comparingByKey())
                    .orElseThrow())
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }
}
