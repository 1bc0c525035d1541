package org.otolith.methods.internal.surveyprojection;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.core.stock.Span;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.diagnostics.Replication;

/** A result from the inputs as given, and from each Monte Carlo replicate if there are any. */
record Sample<T>(T estimate, List<T> replicates) {

  <U> Sample<U> map(Function<T, U> part) {
    return new Sample<>(part.apply(estimate), replicates.stream().map(part).toList());
  }

  /** Of the replicates that have the quantity. All NaN if none has, or the estimate has not. */
  Spread spread(ToDoubleFunction<T> quantity) {
    return Spread.of(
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
    if (lacking > Replication.TAIL * replicates.size()) {
      result.warn(
          "failed-replicates",
          step -> step.blocks(MonteCarlo.BLOCK).get(0).place(),
          "%s; read them as too narrow",
          told);
    } else {
      result.remark(told + ".");
    }
  }

  /** The estimate by year or age, over its limits if there are any. */
  List<Layer> layers(
      Span span, Layer.Mark mark, String label, ToDoubleBiFunction<T, Integer> quantity) {
    Layer own = Layer.over(span, mark, label, x -> quantity.applyAsDouble(estimate, x));
    if (replicates.isEmpty()) {
      return List.of(own);
    }
    List<Point> limits =
        span.stream()
            .mapToObj(
                x -> {
                  Spread spread = spread(one -> quantity.applyAsDouble(one, x));
                  return new Point(x, spread.low(), spread.high());
                })
            .toList();
    return List.of(
        Layer.of(mark == Layer.Mark.LINE ? Layer.Mark.BAND : Layer.Mark.WHISKERS, "", limits), own);
  }
}
