package org.otolith.methods.internal.shared.projection;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.optim.Dual;
import org.otolith.core.internal.population.BaranovEquation;
import org.otolith.core.internal.population.PopulationBuilder;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * The fish on 1 January of the first year.
 *
 * @param written the numbers that the step gives, by age
 * @param pastSsb what the step says of SSB before then, by year
 */
public record StartingNumbers(
    ThompsonBellYield schedule, Map<Integer, Double> written, IntToDoubleFunction pastSsb) {
  private static final Setting<Double> STEADY_F =
      Setting.required("f", SettingTypes.NOT_NEGATIVE, "The F of all years before.");
  private static final Setting<Double> STEADY_RECRUITS =
      Setting.required(
          "recruits", SettingTypes.number(Unit.THOUSANDS, Bounds.POSITIVE), "Their recruitment.");
  private static final Signature AT_EQUILIBRIUM =
      Signature.of(
          "at_equilibrium",
          "The stock that steady fishing leaves, but for the first year's recruits.",
          STEADY_F,
          STEADY_RECRUITS);
  private static final Setting<LocatedTable> LAST_F =
      Setting.required("f", SettingTypes.series(Unit.NONE), "F at age in that year.");
  private static final Setting<Optional<LocatedTable>> LAST_NUMBERS =
      Setting.optional(
          "numbers", SettingTypes.series(Unit.THOUSANDS), "Its numbers at age on 1 January.");
  private static final Setting<Optional<LocatedTable>> LAST_CATCH =
      Setting.optional(
          "catch_numbers", SettingTypes.series(Unit.THOUSANDS), "Or else its catch at age.");
  private static final Signature SURVIVORS_OF =
      Signature.of(
          "survivors_of",
          "What the year before leaves, under the first year's M.",
          LAST_F,
          LAST_NUMBERS,
          LAST_CATCH);

  /** A series, or else a call. */
  record Written(Optional<LocatedTable> series, Optional<Settings> call) {}

  public static final Setting<Optional<Written>> NUMBERS =
      Setting.optional(
          "numbers",
          SettingTypes.series(Unit.THOUSANDS)
              .map(given -> new Written(Optional.of(given), Optional.empty()))
              .or(
                  SettingTypes.call(SURVIVORS_OF)
                      .or(SettingTypes.call(AT_EQUILIBRIUM))
                      .map(call -> new Written(Optional.empty(), Optional.of(call)))),
          "the fit's survivors",
          "Numbers at age on 1 January of the first year. With a fit they replace its survivors"
              + " at the ages given. The first age may be left to recruitment.");
  public static final Setting<Optional<Integer>> FIRST_YEAR =
      Setting.optional(
          "first_year",
          SettingTypes.whole(Bounds.between(1000, 2800)),
          "that after the fit's last",
          "The year of those numbers.");
  public static final Setting<Optional<LocatedTable>> PAST_SSB =
      Setting.optional(
          "past_ssb",
          SettingTypes.series(Unit.T),
          "the fit's",
          "SSB before the first year, for recruits that it has already spawned.");

  public static int firstYear(Settings step, Optional<AgeStructuredFit> fit) {
    Optional<Integer> next = fit.map(one -> one.years().last() + 1);
    if (next.isPresent()
        && step.get(FIRST_YEAR).filter(year -> !year.equals(next.get())).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(FIRST_YEAR),
          "the fit leaves its survivors in %s; remove first_year",
          next.get());
    }
    if (fit.isEmpty() && (step.get(NUMBERS).isEmpty() || step.get(FIRST_YEAR).isEmpty())) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "forecast needs a stock to start from; take a fit with of = ..., or give numbers and"
              + " first_year");
    }
    return next.or(() -> step.get(FIRST_YEAR)).orElseThrow();
  }

  public static StartingNumbers read(
      Settings step, ThompsonBellYield schedule, boolean fitted, Problems problems) {
    Span ages = schedule.ages();
    Map<Integer, Double> numbers = new TreeMap<>();
    IntToDoubleFunction past = year -> Double.NaN;
    Optional<Settings> call = step.get(NUMBERS).flatMap(Written::call);
    if (call.isPresent() && call.get().isCall(AT_EQUILIBRIUM)) {
      double f = call.get().get(STEADY_F);
      double recruits = call.get().get(STEADY_RECRUITS);
      List<Dual> alive = schedule.numbers(Dual.of(f));
      ages.stream()
          .skip(1)
          .forEach(age -> numbers.put(age, recruits * alive.get(age - ages.first()).value()));
      past = year -> recruits * schedule.spawners(f);
    } else {
      call.ifPresent(last -> numbers.putAll(survivors(schedule, left(last, schedule, problems))));
    }
    step.get(NUMBERS)
        .flatMap(Written::series)
        .ifPresent(
            given ->
                numbers.putAll(
                    ValuesByAgeOrYear.age(
                        "numbers", given, ages, Bounds.NOT_NEGATIVE, false, problems)));
    List<Integer> lacked =
        ages.stream().skip(1).filter(age -> !fitted && !numbers.containsKey(age)).boxed().toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          step.place(NUMBERS),
          "numbers lacks %s; supply each age above the first, with 0 where there are no fish",
          Wording.runs(Column.AGE, lacked));
    }
    Optional<YearAgeGrid> grid =
        step.get(PAST_SSB).map(given -> ValuesByAgeOrYear.notByAge("past_ssb", given));
    return new StartingNumbers(
        schedule, numbers, grid.<IntToDoubleFunction>map(known -> known::inYear).orElse(past));
  }

  /** Those of each age that are alive at the end of the year before. */
  private static IntToDoubleFunction left(
      Settings call, ThompsonBellYield schedule, Problems problems) {
    if (call.get(LAST_NUMBERS).isPresent() == call.get(LAST_CATCH).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          call.place(),
          "survivors_of needs one thing beside f; give either numbers = ... or catch_numbers ="
              + " ...");
    }
    Span all = schedule.ages();
    // Without a plus group the last age leaves nothing.
    Span ages = schedule.plusGroup() ? all : new Span(all.first(), all.last() - 1);
    boolean fromCatch = call.get(LAST_CATCH).isPresent();
    Function<LocatedTable, LocatedTable> laid =
        given ->
            given.table().rowCount() == all.size()
                ? YearAgeGrid.byAge("survivors_of", given, all)
                : given;
    Map<Integer, Double> f =
        ValuesByAgeOrYear.age(
            "f",
            laid.apply(call.get(LAST_F)),
            ages,
            fromCatch ? Bounds.POSITIVE : Bounds.NOT_NEGATIVE,
            true,
            problems);
    Map<Integer, Double> fish =
        ValuesByAgeOrYear.age(
            fromCatch ? "catch_numbers" : "numbers",
            laid.apply(call.get(fromCatch ? LAST_CATCH : LAST_NUMBERS).orElseThrow()),
            ages,
            Bounds.NOT_NEGATIVE,
            true,
            problems);
    return age -> {
      double m = schedule.classes().get(age - all.first()).m();
      double own = Objects.requireNonNull(f.get(age));
      return Objects.requireNonNull(fish.get(age))
          * Math.exp(-own - m)
          / (fromCatch ? BaranovEquation.exploitation(own, m) : 1);
    };
  }

  private static Map<Integer, Double> survivors(
      ThompsonBellYield schedule, IntToDoubleFunction left) {
    Span ages = schedule.ages();
    return ages.stream()
        .skip(1)
        .boxed()
        .collect(
            Collectors.toMap(
                age -> age,
                age ->
                    left.applyAsDouble(age - 1)
                        + (schedule.plusGroup() && age == ages.last()
                            ? left.applyAsDouble(age)
                            : 0)));
  }

  /** The first year's recruits, if they were written. */
  public Optional<Double> recruits() {
    return Optional.ofNullable(written.get(schedule.ages().first()));
  }

  /** After a fit or a replicate of it, with 0 at the first age. */
  public List<Double> numbers(Optional<Population> population) {
    Map<Integer, Double> all =
        new TreeMap<>(
            population.map(one -> survivors(schedule, age -> leftBy(one, age))).orElse(Map.of()));
    all.putAll(written);
    all.put(schedule.ages().first(), 0.0);
    return List.copyOf(all.values());
  }

  private static double leftBy(Population population, int age) {
    Stock stock = population.stock();
    return stock.ages().contains(age)
        ? PopulationBuilder.survivors(population, stock.years().last(), age)
        : 0;
  }
}
