package org.otolith.methods.internal.calibration;

import java.util.Optional;
import java.util.Set;
import org.otolith.core.internal.calibration.Survivors;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.vpa.PopeLimit;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.FitResults;
import org.otolith.methods.internal.fit.Messages;
import org.otolith.methods.internal.fit.TunedResults;
import org.otolith.methods.internal.index.Consistency;
import org.otolith.methods.internal.index.Indices;
import org.otolith.methods.internal.output.Citations;
import org.otolith.methods.internal.stock.StockData;
import org.otolith.methods.internal.vpa.VpaMethod;

/** Doubleday's calibration of survivors. */
public final class SurvivorsMethod implements Method {
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
              "calibration_years",
              Types.RANGE,
              "The block of years, in which the VPA has converged, that calibrates the indices.")
          .whenUnset("all but the last two");
  private static final Setting<Boolean> SEASONS =
      Setting.withDefault(
          "seasons",
          Types.FLAG,
          new Value.Flag(false),
          "Whether an index is compared with the mean numbers of its own season, and not with those"
              + " at mid-year.");
  private static final TableSpec SURVIVORS =
      TableSpec.of(
          "survivors",
          "Survivors",
          "The estimated numbers on 1 January after the last catch. Their standard error takes the"
              + " calibration as exact.",
          ColumnSpec.AGE,
          ColumnSpec.value("survivors", Unit.THOUSANDS),
          ColumnSpec.value("se", Unit.THOUSANDS),
          ColumnSpec.value("observations"));

  private static final Declaration DECLARATION =
      Consistency.declare(
              TunedResults.declare(
                  FitResults.declare(
                          "survivors",
                          "Doubleday's survivors method: a cohort analysis whose survivors are"
                              + " means of what the indices imply.")
                      .tables(SURVIVORS)))
          .details(
              "Pope's cohort analysis is run back from the survivors. For each fleet and age with"
                  + " three calibration years, q is the mean of `I / X` over those years, with `X ="
                  + " N exp(-Z/2)`, and s is the standard deviation of `I / (q X)`. Each"
                  + " observation of a living cohort gives its numbers as `N I / (q X)`; less the"
                  + " later catches and natural deaths, that is an estimate of its survivors, with"
                  + " the standard error `s N exp(-sum M)`. The estimates are averaged by inverse"
                  + " variance, and all is repeated until the survivors change by less than 1e-11."
                  + " Those of the oldest true age are not estimated.",
              "One observation can imply fewer than no survivors, and is averaged in as it is; a"
                  + " mean that is not above 0 is an error. Variances are over n - 1.",
              ConstraintSettings.DETAILS,
              "This follows the published outline of the method, and has not been compared with"
                  + " Doubleday's own program.")
          .cite(
              "Doubleday, W.G. 1981. A method of estimating the abundance of survivors of an"
                  + " exploited fish population using commercial catch-at-age and research vessel"
                  + " abundance indices.",
              Citations.WINTERS)
          .example(
              "survivors doubleday { stock = cod  indices = tuning  calibration_years = 2005..2020"
                  + " }")
          .settings(
              Indices.SETTING,
              YEARS,
              SEASONS,
              ConstraintSettings.OLDEST_F,
              ConstraintSettings.SELECTION,
              VpaMethod.PLUS_GROUP_RATIO)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    StockData data = FitResults.stock(settings, 2, problems);
    Stock stock = data.stock();
    Observations observed =
        new Observations(
            stock,
            Indices.atTrueAges(
                settings.get(Indices.SETTING), settings.place(Indices.SETTING), stock, problems));
    if (settings.get(YEARS).filter(years -> !stock.years().contains(years)).isPresent()) {
      problems.error(
          "outside-data",
          settings.place(YEARS),
          "the stock has years %s only; choose within those",
          stock.years());
    }
    Survivors method =
        new Survivors(
            ConstraintSettings.of(settings, stock, CatchEquation.POPE, problems),
            settings.get(YEARS),
            settings.get(SEASONS));
    return progress ->
        Messages.located(
            settings,
            () -> {
              Survivors.Fit found = method.calibrate(observed, new Search(progress::poll, true));
              AgeStructuredFit fit =
                  new AgeStructuredFit(data, observed, method, found.tuned().estimate());
              Rows rows = SURVIVORS.rows();
              found
                  .survivors()
                  .forEach(
                      one ->
                          rows.add(
                              Cell.of(one.age()),
                              Cell.of(one.numbers()),
                              Cell.of(one.se()),
                              Cell.of(one.observations())));
              Result.Builder result = FitResults.of(fit, found.assumedRecruits()).table(rows);
              TunedResults.add(fit, found.tuned(), result);
              ConstraintSettings.remark(
                  stock,
                  found.survivors().stream().map(Survivors.Survivor::age).toList(),
                  method.constraints(),
                  result);
              PopeLimit.check(fit.population(), Set.of())
                  .ifPresent(caution -> result.remark(caution.message() + "."));
              Consistency.add(observed.indices(), result);
              return result.build();
            });
  }
}
