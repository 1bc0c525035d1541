package org.otolith.methods.internal.observations.mortality;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** The settings that several estimators take. */
final class MortalitySettings {
  enum Zeros {
    STOP,
    DROP
  }

  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<LocatedTable>> NUMBERS =
      DECLARED.optional(
          "numbers",
          SettingTypes.TABLE,
          "A catch, an index or a sample by age, or for length_curve by length. Other keys make"
              + " groups.");
  static final Setting<Optional<Span>> AGES =
      DECLARED.optional("ages", SettingTypes.RANGE, "The fully recruited ages.");
  static final Setting<Optional<Span>> YEARS =
      DECLARED.optional("years", SettingTypes.RANGE, "all", "The years to use.");
  static final Setting<Optional<LocatedTable>> EFFORT =
      DECLARED.optional(
          "effort",
          SettingTypes.series(Unit.NONE),
          "The effort by year, or by age for one cohort.");
  static final Setting<Optional<LocatedTable>> RECRUITMENT =
      DECLARED.optional(
          "recruitment",
          SettingTypes.TABLE,
          "The strength of each year class by its year of birth, or by age for one sample.");
  static final Setting<Optional<Zeros>> ZEROS =
      DECLARED.optional(
          "zeros",
          SettingTypes.word(Zeros.class),
          "stop, with a warning",
          "Whether a curve ends at its first 0, or only leaves each out.");
  static final Setting<Optional<Boolean>> SMALL_SAMPLE =
      DECLARED.optional(
          "small_sample",
          SettingTypes.FLAG,
          "false",
          "Whether to fit ln n - 1 / (n + 1), as Winters prints it. For Poisson counts this adds"
              + " bias.");
  static final Setting<Optional<Double>> SAMPLE_SIZE =
      DECLARED.optional(
          "sample_size",
          SettingTypes.number(Bounds.atLeast(3)),
          "The fish aged within ages in each sample, if numbers are raised.");
  static final Setting<Optional<Double>> NATURAL =
      DECLARED.optional(
          "natural_mortality", SettingTypes.NOT_NEGATIVE, "M, to give F as Z less M.");

  private MortalitySettings() {}

  static boolean usesYear(Settings step, int year) {
    return step.get(YEARS).map(span -> span.contains(year)).orElse(true);
  }

  /** Fails unless the step's years, if it has any, lie within those of the data. */
  static void requireYears(Settings step, Set<Integer> years, String about) {
    Optional<Span> wanted = step.get(YEARS);
    if (wanted.isPresent() && years.isEmpty()) {
      throw new ProblemException(
          "outside-data", step.place(YEARS), "%s", "the data are not by year; remove years");
    }
    if (wanted.isPresent()
        && !new Span(Collections.min(years), Collections.max(years)).contains(wanted.get())) {
      String have = about + "the data have " + Wording.runs(Column.YEAR, years);
      throw new ProblemException(
          "outside-data", step.place(YEARS), "%s", have + "; choose within those");
    }
  }
}
