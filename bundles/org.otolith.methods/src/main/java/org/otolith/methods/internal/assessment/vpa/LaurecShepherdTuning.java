package org.otolith.methods.internal.assessment.vpa;

import java.util.Optional;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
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
          "all",
          "The years of the mean catchability. The last is never one.");
  private static final Setting<Double> MIN_SE =
      Setting.number(
          "min_se",
          SettingTypes.NOT_NEGATIVE,
          0,
          "The least standard error of a fleet's prediction.");
  private static final Setting<Boolean> SEASONS =
      Setting.flag(
          "seasons",
          false,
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

  static final TableSpec PREDICTIONS =
      TableSpec.of(
          "predictions",
          "F by fleet",
          "Under laurec_shepherd: what each fleet makes of the last year's F, and its share of the"
              + " weight.",
          ColumnSpec.key(Column.FLEET),
          ColumnSpec.AGE,
          ColumnSpec.value("f"),
          ColumnSpec.value("weight"));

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
              .forEach(one -> rows.add(one.fleet(), one.age(), one.f(), one.weight()));
          TunedVpaResults.add(fit, tuned.tuned(), result.table(rows));
          IndexCohortConsistency.add(other.indices(), result);
        });
  }
}
