package org.otolith.methods.internal.assessment.tunedvpa;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.tunedvpa.CohortStartRules;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Stock;
import org.otolith.core.vpa.Fishing;
import org.otolith.methods.internal.assessment.vpa.OldestAgeFSetting;
import org.otolith.methods.internal.assessment.vpa.VpaMethod;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;

/** The settings for the cohorts whose survivors are not estimated. */
final class CohortStartSettings {
  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<OldestAgeFSetting>> OLDEST_F =
      DECLARED.optional(
          "oldest_f",
          OldestAgeFSetting.TYPE,
          "the mean of the three ages below, without the first age",
          "F at the oldest true age.");
  static final Setting<Optional<LocatedTable>> SELECTION =
      DECLARED.optional(
          "selection",
          SettingTypes.series(Unit.NONE),
          "below the first estimated age, the ratio of those two means over the five years"
              + " before; otherwise 1",
          "For ages of the last year whose survivors are not estimated: F over the mean F of"
              + " the ages whose survivors are.");

  private CohortStartSettings() {}

  static CohortStartRules of(
      Settings settings, Stock stock, CatchEquation equation, Problems problems) {
    Optional<OldestAgeFSetting> oldest = settings.get(OLDEST_F);
    return new CohortStartRules(
        equation,
        oldest
            .filter(OldestAgeFSetting.MeanOf.class::isInstance)
            .map(
                mean ->
                    ((OldestAgeFSetting.MeanOf) mean).rule(stock.trueAges(), Fishing.INCOMPLETE))
            .orElse(CohortStartRules.usualRule(stock.trueAges())),
        oldest
            .filter(OldestAgeFSetting.ByYear.class::isInstance)
            .map(
                f ->
                    ValuesByAgeOrYear.year(
                        "oldest_f",
                        ((OldestAgeFSetting.ByYear) f).f(),
                        stock.years(),
                        Bounds.POSITIVE,
                        problems))
            .orElse(Map.of()),
        settings.get(VpaMethod.PLUS_GROUP_RATIO),
        settings
            .get(SELECTION)
            .map(
                given ->
                    ValuesByAgeOrYear.age(
                        "selection", given, stock.trueAges(), Bounds.POSITIVE, false, problems))
            .orElse(Map.of()));
  }

  /**
   * Says which cohorts rest on a selection. Takes the estimated ages on 1 January after the last
   * catch.
   */
  static void remark(
      Stock stock, List<Integer> estimated, CohortStartRules constraints, Result.Builder result) {
    List<Integer> others =
        IntStream.range(stock.trueAges().first(), stock.trueAges().last())
            .filter(age -> !estimated.contains(age + 1))
            .boxed()
            .toList();
    int next = stock.years().last() + 1;
    result.remark(
        "Estimated: the numbers at "
            + Wording.runs(Column.AGE, estimated)
            + " on 1 January "
            + next
            + "."
            + (others.isEmpty()
                ? ""
                : " At "
                    + Wording.runs(Column.AGE, others)
                    + ", F in "
                    + (next - 1)
                    + " follows a selection.")
            + (constraints.oldestF().isEmpty()
                ? " F at age "
                    + stock.trueAges().last()
                    + " follows ages "
                    + constraints.oldestRule().ages()
                    + "."
                : ""));
    if (!constraints.selection().isEmpty()
        && Collections.disjoint(constraints.selection().keySet(), others)) {
      result.warn(
          "no-effect",
          step -> step.place(SELECTION),
          "the survivors of all these ages are estimated or follow oldest_f, so this selection has"
              + " no effect; remove it, or estimate fewer ages");
    }
  }
}
