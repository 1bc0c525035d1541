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
 * The parameters that are estimated besides ln r and ln K, which come first. K is in units of the
 * largest catch.
 *
 * @param shape n; empty to estimate it
 * @param start the first biomass as a share of K; empty to estimate it
 */
public record ProductionParameterLayout(OptionalDouble shape, OptionalDouble start) {
  private static final int STARTS = 3;

  ProductionParameterLayout startingAt(double share) {
    return start.isPresent()
        ? new ProductionParameterLayout(shape, OptionalDouble.of(share))
        : this;
  }

  List<ModelParameter> parameters() {
    List<ModelParameter> parameters =
        new ArrayList<>(
            List.of(ModelParameter.logOf("r", 1e-3, 10), ModelParameter.logOf("K", 0.1, 1e4)));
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
        DoubleStream.of(logR, logK),
        DoubleStream.concat(
            shape.isEmpty() ? DoubleStream.of(Math.log(2)) : DoubleStream.empty(),
            start.isEmpty() ? DoubleStream.of(Math.log(0.8)) : DoubleStream.empty()));
  }

  static double largestCatch(CatchAndIndexSeries history) {
    return history.years().stream().mapToDouble(history::caught).max().orElseThrow();
  }

  PellaTomlinsonGrowth growth(List<Dual> point, double largestCatch) {
    return new PellaTomlinsonGrowth(
        point.get(0).exp(),
        point.get(1).exp().times(largestCatch),
        shape.isPresent() ? Dual.of(shape.getAsDouble()) : point.get(2).exp());
  }

  Dual share(List<Dual> point) {
    return start.isPresent()
        ? Dual.of(start.getAsDouble())
        : point.get(shape.isPresent() ? 2 : 3).exp();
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
  static List<double[]> starts(
      ResidualModel model, DoubleFunction<Stream<double[]>> atLogR, Runnable poll) {
    double[] rates = MaximumFinder.grid(Math.log(0.03), Math.log(1.8), 3 * STARTS);
    return IntStream.range(0, STARTS)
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
