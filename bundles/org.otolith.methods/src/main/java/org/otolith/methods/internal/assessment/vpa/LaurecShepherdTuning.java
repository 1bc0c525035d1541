package org.otolith.methods.internal.assessment.vpa;

import java.util.Optional;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Declaration;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.tunedvpa.LaurecShepherdEstimator;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Tuning by each fleet's mean catchability at age. */
record LaurecShepherdTuning(AssessmentData data, LaurecShepherdEstimator method)
    implements VpaTuning {
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
              "years",
              SettingTypes.RANGE,
              "The years of the mean catchability. The last is never one.")
          .whenUnset("all");
  private static final Setting<Double> MIN_SE =
      Setting.withDefault(
          "min_se",
          SettingTypes.number(Bounds.NOT_NEGATIVE),
          Value.of(0),
          "The least standard error of a fleet's prediction.");
  private static final Setting<Boolean> SEASONS =
      Setting.withDefault(
          "seasons",
          SettingTypes.FLAG,
          new Value.Flag(false),
          "Whether an index is compared with the mean numbers of its own season, and not of the"
              + " whole year.");
  static final Signature CALL =
      Signature.of(
          "laurec_shepherd",
          "Predicts the last year's F at each age from the fleets' mean catchabilities.",
          IndexSettings.SETTING,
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

  static VpaTuning of(Settings call, AssembledStock data, Problems problems) {
    return new LaurecShepherdTuning(
        new AssessmentData(
            data.stock(),
            IndexSettings.atTrueAges(
                call.get(IndexSettings.SETTING),
                call.place(IndexSettings.SETTING),
                data.stock(),
                problems)),
        new LaurecShepherdEstimator(call.get(YEARS), call.get(MIN_SE), call.get(SEASONS)));
  }

  @Override
  public UntunedVpa starts(AssessmentData other, Settings step, Problems problems) {
    return new CohortStartReader(
            other.stock(), step, method.tunedAges(other), Optional.of(Weighting.PLAIN), problems)
        .posed();
  }

  @Override
  public Outcome run(AssessmentData other, UntunedVpa starts, SearchSettings search) {
    LaurecShepherdEstimator.Fit tuned = method.tune(other, starts, search);
    return new Outcome(
        tuned.vpa(),
        tuned.tuned().estimate(),
        (fit, result) -> {
          TableRows rows = PREDICTIONS.rows();
          tuned
              .predictions()
              .forEach(
                  one ->
                      rows.add(
                          Cell.of(one.fleet()),
                          Cell.of(one.age()),
                          Cell.of(one.f()),
                          Cell.of(one.weight())));
          TunedVpaResults.add(fit, tuned.tuned(), result.table(rows));
          IndexCohortConsistency.add(other.indices(), result);
        });
  }
}
