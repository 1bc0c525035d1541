package org.otolith.methods.internal.assessment.vpa;

import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.core.vpa.Fishing;
import org.otolith.core.vpa.OldestAgeRule;

/** How F at the oldest true age is found. */
public sealed interface OldestAgeFSetting {
  Setting<Span> AGES = Setting.required("ages", SettingTypes.RANGE, "The younger ages to average.");
  Setting<Double> RATIO = Setting.number("ratio", SettingTypes.POSITIVE, 1, "Multiplies the mean.");
  Setting<Weighting> WEIGHTING =
      Setting.word(
          "weighting",
          Weighting.PLAIN,
          "Whether the mean is plain, or weighted by the numbers on 1 January.");

  SettingType<OldestAgeFSetting> TYPE =
      SettingTypes.series(Unit.NONE)
          .describedAs("a number or a series by year")
          .<OldestAgeFSetting>map(ByYear::new)
          .or(
              SettingTypes.call(
                      Signature.of(
                          "mean_of",
                          "The mean F of younger ages in the same year.",
                          AGES,
                          RATIO,
                          WEIGHTING))
                  .map(MeanOf::new));

  /** It is assumed. */
  record ByYear(LocatedTable f) implements OldestAgeFSetting {}

  /** It follows younger ages. */
  record MeanOf(Settings arguments) implements OldestAgeFSetting {
    public OldestAgeRule rule(Span trueAges, Fishing fishing) {
      Span ages = arguments.get(AGES);
      if (ages.first() < trueAges.first() || ages.last() >= trueAges.last()) {
        throw new ProblemException(
            "outside-data",
            arguments.place(AGES),
            "these must be ages of the stock below its oldest true age; choose within %s..%s",
            trueAges.first(),
            trueAges.last() - 1);
      }
      return new OldestAgeRule(ages, arguments.get(RATIO), arguments.get(WEIGHTING), fishing);
    }
  }
}
