package org.otolith.methods.internal.assessment.vpa;

import java.util.Optional;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.TableOf;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.tunedvpa.LaurecShepherdEstimator;
import org.otolith.core.internal.assessment.tunedvpa.LaurecShepherdEstimator.Prediction;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.IndexCohortConsistency;
import org.otolith.methods.internal.shared.index.IndexSettings;

/** Tunes a VPA by each fleet's mean catchability at age. */
record LaurecShepherdTuning(AssessmentData data, LaurecShepherdEstimator estimator)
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

  static final Declarations DECLARED = new Declarations();
  private static final TableOf<Prediction> PREDICTIONS =
      DECLARED.table(
          "predictions",
          "F by fleet",
          "Under laurec_shepherd: what each fleet makes of the last year's F, and its share of the"
              + " weight.",
          ColumnOf.nameKey("fleet", Prediction::fleet),
          ColumnOf.key("age", Prediction::age),
          ColumnOf.value("f", Prediction::f),
          ColumnOf.value("weight", Prediction::weight));

  static VpaTuning of(Settings call, Stock stock, Problems problems) {
    return new LaurecShepherdTuning(
        IndexSettings.atTrueAges(call, stock, problems),
        new LaurecShepherdEstimator(call.get(YEARS), call.get(MIN_SE), call.get(SEASONS)));
  }

  @Override
  public UntunedVpa starts(AssessmentData observed, CohortStartReader reader) {
    return reader.read(estimator.tunedAges(observed), Optional.of(Weighting.PLAIN));
  }

  @Override
  public Outcome run(AssessmentData observed, UntunedVpa starts, OptimizerSettings search) {
    LaurecShepherdEstimator.Fit found = estimator.tune(observed, starts, search);
    return new Outcome(
        found.vpa(),
        found.tuned().estimate(),
        (fit, result) -> {
          TunedVpaResults.add(fit, found.tuned(), result.table(PREDICTIONS, found.predictions()));
          IndexCohortConsistency.add(observed.indices(), result);
        });
  }
}
