package org.otolith.methods.internal.assessment.tunedvpa;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.OldestAgeRule;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.vpa.OldestAgeF;

/** The settings for the cohorts whose survivors are not estimated. */
final class CohortStartSettings {
  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<OldestAgeF>> OLDEST_F =
      DECLARED.optional(
          "oldest_f",
          OldestAgeF.TYPE,
          "the mean of the three ages below, without the first age",
          "F at the oldest true age.");
  private static final Setting<Optional<LocatedTable>> SELECTION =
      DECLARED.optional(
          "selection",
          SettingTypes.series(Unit.NONE),
          "below the first estimated age, the ratio of those two means over the five years"
              + " before; otherwise 1",
          "For ages of the last year whose survivors are not estimated: F over the mean F of"
              + " the ages whose survivors are.");
  private static final Setting<Double> PLUS_GROUP_RATIO = DECLARED.add(OldestAgeF.PLUS_GROUP_RATIO);

  private CohortStartSettings() {}

  static CohortStartRules read(
      Settings settings, Stock stock, CatchEquation equation, Problems problems) {
    Span ages = stock.trueAges();
    Optional<OldestAgeF> oldest = settings.get(OLDEST_F);
    OldestAgeRule rule =
        oldest
            .flatMap(f -> f.rule(ages, Fishing.INCOMPLETE))
            .orElse(CohortStartRules.usualRule(ages));
    Map<Integer, Double> oldestF =
        OldestAgeF.assumed(oldest.flatMap(OldestAgeF::byYear), stock.years(), problems);
    Map<Integer, Double> selection = Map.of();
    if (settings.get(SELECTION).isPresent()) {
      LocatedTable given = settings.get(SELECTION).orElseThrow();
      selection = ValuesByAgeOrYear.age("selection", given, ages, Bounds.POSITIVE, false, problems);
    }
    return new CohortStartRules(equation, rule, oldestF, settings.get(PLUS_GROUP_RATIO), selection);
  }

  /** Says which cohorts rest on a selection, given the ages that were estimated. */
  static void remark(
      Stock stock, List<Integer> estimated, CohortStartRules rules, Result.Builder result) {
    int oldest = stock.trueAges().last();
    int last = stock.years().last();
    List<Integer> selected =
        stock.trueAges().where(age -> age < oldest && !estimated.contains(age + 1));
    String remark = "Estimated: the numbers at " + Wording.runs(Column.AGE, estimated);
    remark += " on 1 January " + (last + 1) + ".";
    if (!selected.isEmpty()) {
      remark +=
          " At " + Wording.runs(Column.AGE, selected) + ", F in " + last + " follows a selection.";
    }
    if (rules.oldestF().isEmpty()) {
      remark += " F at age " + oldest + " follows ages " + rules.oldestRule().ages() + ".";
    }
    result.remark(remark);
    if (!rules.selection().isEmpty()
        && Collections.disjoint(rules.selection().keySet(), selected)) {
      result.warn(
          "no-effect",
          step -> step.place(SELECTION),
          "the survivors of all these ages are estimated or follow oldest_f, so this selection has"
              + " no effect; remove it, or estimate fewer ages");
    }
  }
}
