package org.otolith.methods.internal.observations.mortality;

import java.util.List;
import java.util.Optional;
import org.otolith.api.method.Declarations;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** The settings of the estimators. Each takes some of them. */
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
          "effort", SettingTypes.series(Unit.NONE), "By year, or by age for one cohort.");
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
          "Whether to fit ln n - 1 / (n + 1), as Winters prints it. For Poisson counts this"
              + " adds bias.");
  static final Setting<Optional<Double>> SAMPLE_SIZE =
      DECLARED.optional(
          "sample_size",
          SettingTypes.number(Bounds.atLeast(3)),
          "The fish aged within ages in each sample, if numbers are raised.");
  static final Setting<Optional<Double>> NATURAL =
      DECLARED.optional(
          "natural_mortality", SettingTypes.NOT_NEGATIVE, "M, to give F as Z less M.");
  static final Setting<Optional<List<Double>>> LENGTHS =
      DECLARED.optional(
          "lengths",
          SettingTypes.some(SettingTypes.number(Unit.CM, Bounds.POSITIVE)),
          "The centre of each length group in the first year.");
  static final Setting<Optional<Double>> WINDOW =
      DECLARED.optional(
          "window", SettingTypes.number(Unit.CM, Bounds.POSITIVE), "The width of a group.");
  static final Setting<Optional<Double>> INCREMENT =
      DECLARED.optional(
          "increment", SettingTypes.number(Unit.CM, Bounds.NOT_NEGATIVE), "The growth in a year.");
  static final Setting<Optional<LocatedTable>> Z =
      DECLARED.optional(
          "z", SettingTypes.series(Unit.NONE), "Total mortality, with the key of effort.");
  static final Setting<Optional<List<Span>>> PERIODS =
      DECLARED.optional(
          "periods",
          SettingTypes.some(SettingTypes.RANGE),
          "Two ranges of steady years, unless z has but two values.");
  static final Setting<Optional<Integer>> RELEASED =
      DECLARED.optional(
          "released", SettingTypes.COUNT, "The tagged fish that survived their release.");
  static final Setting<Optional<LocatedTable>> RETURNS =
      DECLARED.optional(
          "returns",
          SettingTypes.series(Unit.FISH),
          "The tags returned in each period from the release on.");
  static final Setting<Optional<Double>> PERIOD =
      DECLARED.optional(
          "period",
          SettingTypes.number(Bounds.between(0.001, 100)),
          "1",
          "The length of each, in years.");
  static final Setting<Optional<Double>> REPORTING =
      DECLARED.optional(
          "reporting",
          SettingTypes.number(Bounds.between(0.001, 1)),
          "100%",
          "The share of recaptured tags that are returned.");
  static final Setting<Optional<Double>> L_INF =
      DECLARED.optional(
          "l_inf",
          SettingTypes.number(Unit.CM, Bounds.between(0.1, 9999)),
          "The asymptotic total length.");
  static final Setting<Optional<Double>> W_INF =
      DECLARED.optional(
          "w_inf",
          SettingTypes.number(Unit.KG, Bounds.POSITIVE),
          "Or for pauly, the asymptotic weight.");
  static final Setting<Optional<Double>> K =
      DECLARED.optional(
          "k", SettingTypes.number(Bounds.between(0.001, 100)), "Von Bertalanffy's K, per year.");
  static final Setting<Optional<Double>> TEMPERATURE =
      DECLARED.optional(
          "temperature",
          SettingTypes.number(Bounds.between(0.1, 40)),
          "The yearly mean where the fish live, in degrees Celsius.");
  static final Setting<Optional<Double>> MATURITY_LENGTH =
      DECLARED.optional(
          "maturity_length",
          SettingTypes.number(Unit.CM, Bounds.atLeast(0.1)),
          "The length at 50% maturity.");

  static final List<Setting<? extends Optional<?>>> ALL =
      List.of(
          NUMBERS,
          AGES,
          YEARS,
          EFFORT,
          RECRUITMENT,
          ZEROS,
          SMALL_SAMPLE,
          SAMPLE_SIZE,
          NATURAL,
          LENGTHS,
          WINDOW,
          INCREMENT,
          Z,
          PERIODS,
          RELEASED,
          RETURNS,
          PERIOD,
          REPORTING,
          L_INF,
          W_INF,
          K,
          TEMPERATURE,
          MATURITY_LENGTH);

  private MortalitySettings() {}
}
