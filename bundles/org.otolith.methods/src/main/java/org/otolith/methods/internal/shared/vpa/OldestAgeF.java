package org.otolith.methods.internal.shared.vpa;

import java.util.Map;
import java.util.Optional;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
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
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;

/**
 * How F at the oldest true age is found. Just one of the two parts is present.
 *
 * @param byYear the F that is assumed
 * @param meanOf the arguments of a rule by which it follows younger ages
 */
public record OldestAgeF(Optional<LocatedTable> byYear, Optional<Settings> meanOf) {
  public static final Setting<Double> PLUS_GROUP_RATIO =
      Setting.number(
          "plus_group_ratio",
          SettingTypes.POSITIVE,
          1,
          "The plus group's F over that of the oldest true age.");

  private static final Setting<Span> AGES =
      Setting.required("ages", SettingTypes.RANGE, "The younger ages to average.");
  private static final Setting<Double> RATIO =
      Setting.number("ratio", SettingTypes.POSITIVE, 1, "Multiplies the mean.");
  private static final Setting<Weighting> WEIGHTING =
      Setting.word(
          "weighting",
          Weighting.PLAIN,
          "Whether the mean is plain, or weighted by the numbers on 1 January.");
  private static final Signature MEAN_OF =
      Signature.of(
          "mean_of", "The mean F of younger ages in the same year.", AGES, RATIO, WEIGHTING);
  public static final SettingType<OldestAgeF> TYPE =
      SettingTypes.series(Unit.NONE)
          .describedAs("a number or a series by year")
          .map(f -> new OldestAgeF(Optional.of(f), Optional.empty()))
          .or(
              SettingTypes.call(MEAN_OF)
                  .map(call -> new OldestAgeF(Optional.empty(), Optional.of(call))));

  /** Returns the F that oldest_f assumes in each of some years, or none if it is not given. */
  public static Map<Integer, Double> assumed(
      Optional<LocatedTable> given, Span years, Problems problems) {
    return given
        .map(f -> ValuesByAgeOrYear.year("oldest_f", f, years, Bounds.POSITIVE, problems))
        .orElse(Map.of());
  }

  /** Returns the rule for a stock with these true ages, unless the F is assumed. */
  public Optional<OldestAgeRule> rule(Span trueAges, Fishing fishing) {
    if (meanOf.isEmpty()) {
      return Optional.empty();
    }
    Settings call = meanOf.get();
    Span ages = call.get(AGES);
    if (ages.first() < trueAges.first() || ages.last() >= trueAges.last()) {
      throw new ProblemException(
          "outside-data",
          call.place(AGES),
          "these must be ages of the stock below its oldest true age; choose within %s..%s",
          trueAges.first(),
          trueAges.last() - 1);
    }
    return Optional.of(new OldestAgeRule(ages, call.get(RATIO), call.get(WEIGHTING), fishing));
  }
}
