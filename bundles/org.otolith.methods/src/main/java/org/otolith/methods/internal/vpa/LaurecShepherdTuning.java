package org.otolith.methods.internal.vpa;

import java.util.Optional;
import org.otolith.core.internal.calibration.LaurecShepherd;
import org.otolith.core.internal.calibration.Untuned;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.TunedResults;
import org.otolith.methods.internal.index.Consistency;
import org.otolith.methods.internal.index.Indices;
import org.otolith.methods.internal.stock.StockData;

/** Tuning by each fleet's mean catchability at age. */
record LaurecShepherdTuning(Observations data, LaurecShepherd method) implements Tuning {
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
              "years", Types.RANGE, "The years of the mean catchability. The last is never one.")
          .whenUnset("all");
  private static final Setting<Double> MIN_SE =
      Setting.withDefault(
          "min_se",
          Types.number(Bounds.NOT_NEGATIVE),
          Value.of(0),
          "The least standard error of a fleet's prediction.");
  private static final Setting<Boolean> SEASONS =
      Setting.withDefault(
          "seasons",
          Types.FLAG,
          new Value.Flag(false),
          "Whether an index is compared with the mean numbers of its own season, and not of the"
              + " whole year.");
  static final Signature CALL =
      Signature.of(
          "laurec_shepherd",
          "Predicts the last year's F at each age from the fleets' mean catchabilities.",
          Indices.SETTING,
          YEARS,
          MIN_SE,
          SEASONS);

  private static final TableSpec PREDICTIONS =
      TableSpec.of(
          "predictions",
          "F by fleet",
          "Under laurec_shepherd: what each fleet makes of the last year's F, and its share of the"
              + " weight.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("f"),
          ColumnSpec.value("weight"));

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .tables(PREDICTIONS)
        .details(
            "With `tuning = laurec_shepherd(...)`, each fleet and age has `q = I F / C`, the index"
                + " over the mean stock. From the mean of ln q over the earlier years, with"
                + " variance s^2 over n - 1, it predicts the last year's F as `q C / I`. The"
                + " fleets' ln F are averaged with weights `1 / (s^2 (1 + 1/n))`, and this is"
                + " repeated until they change by less than 1e-11. There is no shrinkage or taper."
                + " A series counts if it has an index and a catch in the last year and two earlier"
                + " ones. Ages that none tunes need `terminal_f` or another start.")
        .cite("Laurec, A. and J.G. Shepherd. 1983. Journal du Conseil 41: 81-84.");
  }

  static Tuning of(Settings call, StockData data, Problems problems) {
    return new LaurecShepherdTuning(
        new Observations(
            data.stock(),
            Indices.atTrueAges(
                call.get(Indices.SETTING), call.place(Indices.SETTING), data.stock(), problems)),
        new LaurecShepherd(call.get(YEARS), call.get(MIN_SE), call.get(SEASONS)));
  }

  @Override
  public Untuned starts(Observations other, Settings step, Problems problems) {
    return new Starts(
            other.stock(), step, method.tunedAges(other), Optional.of(Weighting.PLAIN), problems)
        .posed();
  }

  @Override
  public Outcome run(Observations other, Untuned starts, Search search) {
    LaurecShepherd.Fit tuned = method.tune(other, starts, search);
    return new Outcome(
        tuned.vpa(),
        tuned.tuned().estimate(),
        (fit, result) -> {
          Rows rows = PREDICTIONS.rows();
          tuned
              .predictions()
              .forEach(
                  one ->
                      rows.add(
                          Cell.of(one.fleet()),
                          Cell.of(one.age()),
                          Cell.of(one.f()),
                          Cell.of(one.weight())));
          TunedResults.add(fit, tuned.tuned(), result.table(rows));
          Consistency.add(other.indices(), result);
        });
  }
}
