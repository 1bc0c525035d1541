package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.declaration.BoundSettings;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.IndexProjectionSchedule;
import org.otolith.core.internal.advice.surveyprojection.SurveyBasedEquilibrium;
import org.otolith.core.internal.advice.surveyprojection.SurveyBiology;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads lines that were fitted elsewhere. */
final class PrefittedMortalityLineReader {
  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<LocatedTable>> INTERCEPT =
      DECLARED.optional(
          "intercept",
          SettingTypes.series(Unit.NONE),
          "In place of index and catch: Z* without fishing, by age. The first age is that of the"
              + " recruit.");
  static final Setting<Optional<LocatedTable>> SLOPE =
      DECLARED.optional(
          "slope",
          SettingTypes.series(Unit.NONE),
          "With intercept: the rise in Z* for each unit of the ratio, by age.");

  private PrefittedMortalityLineReader() {}

  static IndexProjectionSchedule read(Settings settings, Problems problems) {
    refuseWhatNeedsAnIndex(settings, problems);
    LocatedTable intercept = settings.get(INTERCEPT).orElseThrow();
    YearAgeGrid lines = new YearAgeGrid("intercept", byAge(intercept, "intercept"));
    if (lines.ages().isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          lines.place(),
          "intercept decides the ages, and has none; name them, as in [2..6 = 0.2, 7..15 = 0.8]");
    }
    LocatedTable weights = settings.get(SurveyBiologySettings.WEIGHT);
    YearAgeGrid weight = new YearAgeGrid("weight", byAge(weights, "weight"));
    byAge(settings.get(SurveyBiologySettings.SELECTION), "selection");
    settings.get(SurveyBiologySettings.MATURITY).ifPresent(given -> byAge(given, "maturity"));
    // A line written as 7+ serves all the older ages that have a weight.
    int served = lines.ages().last();
    if (lines.hasPlusGroup() && !weight.ages().isEmpty()) {
      served = Math.max(served, weight.ages().last());
    }
    Optional<Integer> plus = settings.get(SurveyIndexSettings.PLUS_GROUP);
    int last = plus.orElse(served);
    if (plus.isPresent() && last <= lines.ages().first()) {
      throw new ProblemException(
          "wrong-plus-group",
          settings.place(SurveyIndexSettings.PLUS_GROUP),
          "the plus group must be above the first age, %s; correct it",
          lines.ages().first());
    }
    boolean marked =
        Stream.of(lines, weight)
            .anyMatch(grid -> grid.hasPlusGroup() && grid.ages().last() == last);
    boolean plusGroup =
        settings.isWritten(SurveyIndexSettings.PLUS_GROUP) ? plus.isPresent() : marked;
    Span ages = new Span(lines.ages().first(), last);
    Bounds rates = Bounds.between(-SurveyBasedEquilibrium.MOST_F, SurveyBasedEquilibrium.MOST_F);
    Map<Integer, Double> intercepts =
        ValuesByAgeOrYear.age("intercept", intercept, ages, rates, true, problems);
    LocatedTable slope = settings.get(SLOPE).orElseThrow();
    Map<Integer, Double> slopes =
        ValuesByAgeOrYear.age("slope", slope, ages, Bounds.ANY, true, problems);
    AgeMatrix ones = AgeMatrix.of(new Span(0, 0), ages, (year, age) -> 1);
    SurveyBiology biology = new SurveyBiologySettings(ones, problems).read(settings, plusGroup);
    return IndexProjectionSchedule.ofLines(intercepts, slopes, biology, plusGroup);
  }

  private static LocatedTable byAge(LocatedTable given, String name) {
    if (given.table().key(Column.YEAR).isPresent()) {
      throw new ProblemException(
          "wrong-shape",
          given.place(),
          "without an index there are no years, so %s must be by age alone; pick one year, as in"
              + " x[year = ...]",
          name);
    }
    return given;
  }

  private static void refuseWhatNeedsAnIndex(Settings settings, Problems problems) {
    String message =
        "%s needs an index and a catch; remove it, or give those in place of intercept and slope";
    for (Setting<? extends Optional<?>> setting :
        List.of(
            SurveyIndexSettings.TIMING,
            SurveyIndexSettings.POOLED,
            SurveyIndexSettings.AVERAGE,
            ProjectionOptions.RECRUITS)) {
      if (settings.get(setting).isPresent()) {
        problems.error("unused-setting", settings.place(setting), message, setting.name());
      }
    }
    for (Settings block : BoundSettings.of(settings).blocks()) {
      problems.error("unused-setting", block.place(), message, block.name());
    }
    problems.stopOnErrors();
  }
}
