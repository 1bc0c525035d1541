package org.otolith.methods.internal.shared.projection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.StartingPopulation;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * The fish on 1 January of a projection's first year.
 *
 * @param written the numbers that the step gives, by age
 * @param pastSsb what the step says of the SSB of earlier years, which is NaN where it says nothing
 */
public record StartingNumbers(
    ThompsonBellYield schedule, Map<Integer, Double> written, IntToDoubleFunction pastSsb) {
  private static final SettingType<LocatedTable> FISH = SettingTypes.series(Unit.THOUSANDS);

  private static final Declarations STEADY = new Declarations();
  private static final Setting<Double> STEADY_F =
      STEADY.required("f", SettingTypes.NOT_NEGATIVE, "The F of all years before.");
  private static final Setting<Double> STEADY_RECRUITS =
      STEADY.required(
          "recruits",
          SettingTypes.number(Unit.THOUSANDS, Bounds.POSITIVE),
          "The recruitment of all earlier years.");
  private static final Signature AT_EQUILIBRIUM =
      STEADY.signature(
          "at_equilibrium",
          "The stock that steady fishing leaves, but for the first year's recruits.");

  private static final Declarations LAST = new Declarations();
  private static final Setting<LocatedTable> LAST_F =
      LAST.required(
          "f", SettingTypes.series(Unit.NONE), "F at age in the year before the forecast.");
  private static final Setting<Optional<LocatedTable>> LAST_NUMBERS =
      LAST.optional(
          "numbers", FISH, "The numbers at age on 1 January of the year before the forecast.");
  private static final Setting<Optional<LocatedTable>> LAST_CATCH =
      LAST.optional(
          "catch_numbers",
          FISH,
          "The catch at age in the year before the forecast, in place of numbers.");
  private static final Signature SURVIVORS_OF =
      LAST.signature("survivors_of", "What the year before leaves, under the first year's M.");

  /** The value of the setting numbers, which is either a series or a call. */
  public record Written(Optional<LocatedTable> series, Optional<Settings> call) {}

  public static final Declarations DECLARED = new Declarations();
  public static final Setting<Optional<Written>> NUMBERS =
      DECLARED.optional(
          "numbers",
          FISH.map(given -> new Written(Optional.of(given), Optional.empty()))
              .or(
                  SettingTypes.call(SURVIVORS_OF)
                      .or(SettingTypes.call(AT_EQUILIBRIUM))
                      .map(call -> new Written(Optional.empty(), Optional.of(call)))),
          "the fit's survivors",
          "Numbers at age on 1 January of the first year. With a fit they replace its survivors at"
              + " the ages given, and keep the relative uncertainty of those survivors. The first"
              + " age may be left to recruitment.");
  public static final Setting<Optional<LocatedTable>> PAST_SSB =
      DECLARED.optional(
          "past_ssb",
          SettingTypes.series(Unit.T),
          "the fit's",
          "SSB before the first year, for recruits that it has already spawned.");
  public static final Setting<Optional<Integer>> FIRST_YEAR =
      Setting.optional(
          "first_year",
          SettingTypes.whole(Bounds.between(1000, 2800)),
          "that after the fit's last",
          "The year of the starting numbers.");

  /** Returns the first year of a forecast. */
  public static int firstYear(Settings step, Optional<AgeStructuredFit> fit) {
    Optional<Integer> written = step.get(FIRST_YEAR);
    if (fit.isEmpty() && (step.get(NUMBERS).isEmpty() || written.isEmpty())) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "forecast needs a stock to start from; take a fit with of = ..., or give numbers and"
              + " first_year");
    }
    int first = fit.map(known -> known.years().last() + 1).or(() -> written).orElseThrow();
    if (written.orElse(first) != first) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(FIRST_YEAR),
          "the fit leaves its survivors in %s; remove first_year",
          first);
    }
    return first;
  }

  public static StartingNumbers read(
      Settings step, ThompsonBellYield schedule, boolean fitted, Problems problems) {
    if (!fitted && step.get(NUMBERS).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "%s needs a stock to start from; add numbers = ..., or take a fit with of = ...",
          step.name());
    }
    Span ages = schedule.ages();
    Map<Integer, Double> numbers = Map.of();
    IntToDoubleFunction past = year -> Double.NaN;
    Optional<Settings> call = step.get(NUMBERS).flatMap(Written::call);
    Optional<LocatedTable> series = step.get(NUMBERS).flatMap(Written::series);
    if (call.isPresent() && call.get().isCall(AT_EQUILIBRIUM)) {
      double f = call.get().get(STEADY_F);
      double recruits = call.get().get(STEADY_RECRUITS);
      numbers = StartingPopulation.atEquilibrium(schedule, f, recruits);
      past = year -> recruits * schedule.spawners(f);
    } else if (call.isPresent()) {
      numbers = survivorsOf(call.get(), schedule, problems);
    } else if (series.isPresent()) {
      numbers =
          ValuesByAgeOrYear.age(
              "numbers", series.get(), ages, Bounds.NOT_NEGATIVE, false, problems);
    }
    Set<Integer> given = numbers.keySet();
    List<Integer> lacked = ages.where(age -> age > ages.first() && !given.contains(age));
    if (!fitted && !lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          step.place(NUMBERS),
          "numbers lacks %s; supply each age above the first, with 0 where there are no fish",
          Wording.runs(Column.AGE, lacked));
    }
    if (step.get(PAST_SSB).isPresent()) {
      past = ValuesByAgeOrYear.notByAge("past_ssb", step.get(PAST_SSB).orElseThrow())::inYear;
    }
    return new StartingNumbers(schedule, numbers, past);
  }

  private static Map<Integer, Double> survivorsOf(
      Settings call, ThompsonBellYield schedule, Problems problems) {
    boolean fromCatch = call.get(LAST_CATCH).isPresent();
    if (call.get(LAST_NUMBERS).isPresent() == fromCatch) {
      throw new ProblemException(
          "conflicting-settings",
          call.place(),
          "survivors_of needs one thing beside f; give either numbers = ... or catch_numbers ="
              + " ...");
    }
    Span all = schedule.ages();
    // Without a plus group the last age leaves nothing.
    Span ages = schedule.plusGroup() ? all : new Span(all.first(), all.last() - 1);
    UnaryOperator<LocatedTable> byAge =
        given ->
            given.table().rowCount() == all.size()
                ? YearAgeGrid.byAge("survivors_of", given, all)
                : given;
    Bounds ofF = fromCatch ? Bounds.POSITIVE : Bounds.NOT_NEGATIVE;
    Map<Integer, Double> f =
        ValuesByAgeOrYear.age("f", byAge.apply(call.get(LAST_F)), ages, ofF, true, problems);
    Setting<Optional<LocatedTable>> counted = fromCatch ? LAST_CATCH : LAST_NUMBERS;
    LocatedTable given = byAge.apply(call.get(counted).orElseThrow());
    Map<Integer, Double> fish =
        ValuesByAgeOrYear.age(counted.name(), given, ages, Bounds.NOT_NEGATIVE, true, problems);
    return StartingPopulation.afterYear(schedule, f, fish, fromCatch);
  }

  /** Returns the first year's recruits, if they were written. */
  public Optional<Double> recruits() {
    return Optional.ofNullable(written.get(schedule.ages().first()));
  }

  /**
   * Returns the numbers at age after a variant of a fit. Each written number keeps the variant's
   * ratio to the fit, so that writing it loses no uncertainty.
   */
  public List<Double> numbersAfterVariant(Population fitted, Population variant) {
    if (written.isEmpty()) {
      return numbers(Optional.of(variant));
    }
    Map<Integer, Double> ofFit = StartingPopulation.afterFit(schedule, fitted);
    Map<Integer, Double> scaled = new HashMap<>(written);
    StartingPopulation.afterFit(schedule, variant)
        .forEach(
            (age, fish) -> {
              double base = ofFit.getOrDefault(age, 0.0);
              scaled.computeIfPresent(
                  age, (key, given) -> base > 0 ? given * (fish / base) : given);
            });
    return new StartingNumbers(schedule, scaled, pastSsb).numbers(Optional.of(variant));
  }

  /** Returns the numbers at age after any fit, with 0 at the first age. */
  public List<Double> numbers(Optional<Population> population) {
    Map<Integer, Double> all = new TreeMap<>();
    population.ifPresent(fitted -> all.putAll(StartingPopulation.afterFit(schedule, fitted)));
    all.putAll(written);
    all.put(schedule.ages().first(), 0.0);
    return List.copyOf(all.values());
  }
}
