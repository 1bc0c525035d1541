package org.otolith.core.internal.statistics;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A result from the inputs as given, and from each Monte Carlo replicate if there are any. */
public record EstimateWithReplicates<T>(T estimate, List<T> replicates) {
  /** Returns one part of the estimate and of each replicate. */
  public <U> EstimateWithReplicates<U> map(Function<T, U> part) {
    return new EstimateWithReplicates<>(
        part.apply(estimate), replicates.stream().map(part).toList());
  }

  /**
   * Summarises the replicates that have a quantity. The summary is NaN if none has, or if the
   * estimate has not.
   */
  public ReplicateSummary spread(ToDoubleFunction<T> quantity) {
    return ReplicateSummary.of(
        Double.isNaN(quantity.applyAsDouble(estimate)) ? new double[0] : known(quantity));
  }

  /** Returns how many replicates have a quantity. */
  public int count(ToDoubleFunction<T> quantity) {
    return known(quantity).length;
  }

  private double[] known(ToDoubleFunction<T> quantity) {
    return replicates.stream().mapToDouble(quantity).filter(Double::isFinite).toArray();
  }
}
