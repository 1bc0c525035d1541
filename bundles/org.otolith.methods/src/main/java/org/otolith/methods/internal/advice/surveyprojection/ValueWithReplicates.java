package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.result.Result;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;

/** A result from the inputs as given, and from each Monte Carlo replicate if there are any. */
record ValueWithReplicates<T>(T estimate, List<T> replicates) {

  <U> ValueWithReplicates<U> map(Function<T, U> part) {
    return new ValueWithReplicates<>(part.apply(estimate), replicates.stream().map(part).toList());
  }

  /** Of the replicates that have the quantity. All NaN if none has, or the estimate has not. */
  ReplicateSummary spread(ToDoubleFunction<T> quantity) {
    return ReplicateSummary.of(
        Double.isNaN(quantity.applyAsDouble(estimate)) ? new double[0] : known(quantity));
  }

  int count(ToDoubleFunction<T> quantity) {
    return known(quantity).length;
  }

  private double[] known(ToDoubleFunction<T> quantity) {
    return replicates.stream().mapToDouble(quantity).filter(Double::isFinite).toArray();
  }

  /**
   * Tells of the replicates that lack what the estimate has: by a warning if they could move a
   * limit.
   */
  void reportLacking(ToDoubleFunction<T> quantity, String what, Result.Builder result) {
    int lacking = replicates.size() - count(quantity);
    if (lacking == 0 || Double.isNaN(quantity.applyAsDouble(estimate))) {
      return;
    }
    String told =
        lacking
            + " of "
            + replicates.size()
            + " replicates "
            + what
            + ", and the limits are of the rest";
    if (lacking > ReplicateSettings.TAIL * replicates.size()) {
      result.warn(
          "failed-replicates",
          step -> step.blocks(SurveyProjectionMonteCarlo.BLOCK).get(0).place(),
          "%s; read them as too narrow",
          told);
    } else {
      result.remark(told + ".");
    }
  }

  /** The estimate by year or age, over its limits if there are any. */
  List<PlotLayer> layers(
      Span span, Mark mark, String label, ToDoubleBiFunction<T, Integer> quantity) {
    PlotLayer own = mark.over(label, span, x -> quantity.applyAsDouble(estimate, x));
    if (replicates.isEmpty()) {
      return List.of(own);
    }
    List<PlotPoint> limits =
        span.stream()
            .mapToObj(
                x -> {
                  ReplicateSummary spread = spread(one -> quantity.applyAsDouble(one, x));
                  return new PlotPoint(x, spread.low(), spread.high());
                })
            .toList();
    return List.of((mark == Mark.LINE ? Mark.BAND : Mark.WHISKERS).of("", limits), own);
  }
}
