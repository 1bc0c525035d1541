package org.otolith.core.internal.assessment.surplusproduction;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.otolith.core.stock.Span;

/**
 * A variation of a production fit, which shows how far its estimates move with parts of the data,
 * or with errors in them.
 */
public record ProductionSensitivityRun(
    String name, SurplusProductionEstimator estimator, CatchAndIndexSeries history) {
  private static final double CUT = 0.8;

  /**
   * Returns the fits to each half of the years, and those with the last catch or the last effort
   * cut by 20%. The later half starts from the whole fit's share of K.
   */
  public static List<ProductionSensitivityRun> parts(SurplusProductionEstimate model) {
    CatchAndIndexSeries whole = model.history();
    Span years = whole.years();
    Span early = new Span(years.first(), years.first() + (years.size() + 1) / 2 - 1);
    Span late = new Span(early.last() + 1, years.last());
    IntToDoubleFunction cut = year -> year == years.last() ? CUT : 1;
    SurplusProductionEstimator estimator = model.estimator();
    double midway =
        model.relativeBiomass(late.first()).value() * model.curve().bMsy() / model.curve().k();
    return List.of(
        new ProductionSensitivityRun(early.toString(), estimator, whole.within(early)),
        new ProductionSensitivityRun(
            late.toString(), estimator.startingAt(midway), whole.within(late)),
        new ProductionSensitivityRun(
            "last catch cut", estimator, whole.times(cut, year -> 1, year -> 1)),
        new ProductionSensitivityRun(
            "last effort cut",
            estimator,
            whole.times(year -> 1, cut, year -> 1 / cut.applyAsDouble(year))));
  }

  /**
   * Returns a fit with each input multiplied by 1 + cv e, where e is normal. A factor of 0 or less
   * is drawn again.
   */
  public static ProductionSensitivityRun withErrors(
      SurplusProductionEstimate model,
      double catchCv,
      double effortCv,
      double indexCv,
      RandomGenerator random) {
    CatchAndIndexSeries drawn =
        model
            .history()
            .times(errors(catchCv, random), errors(effortCv, random), errors(indexCv, random));
    return new ProductionSensitivityRun("with errors", model.estimator(), drawn);
  }

  private static IntToDoubleFunction errors(double cv, RandomGenerator random) {
    return year ->
        DoubleStream.generate(() -> 1 + cv * random.nextGaussian())
            .filter(factor -> factor > 0)
            .findFirst()
            .orElseThrow();
  }

  /** Fits the model to these data. */
  public SurplusProductionEstimate fit(Runnable poll) {
    return estimator.fit(history, poll);
  }
}
