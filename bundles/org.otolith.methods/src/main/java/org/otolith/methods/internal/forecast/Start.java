package org.otolith.methods.internal.forecast;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.core.internal.Baranov;
import org.otolith.core.internal.Reconstruction;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.internal.solve.Dual;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.stock.ByKey;
import org.otolith.methods.internal.stock.Grid;

/**
 * The fish on 1 January of the first year.
 *
 * @param written the numbers that the step gives, by age
 * @param pastSsb what the step says of SSB before then, by year
 */
record Start(Schedule schedule, Map<Integer, Double> written, IntToDoubleFunction pastSsb) {
  private static final Setting<Double> STEADY_F =
      Setting.required("f", Types.number(Bounds.NOT_NEGATIVE), "The F of all years before.");
  private static final Setting<Double> STEADY_RECRUITS =
      Setting.required(
          "recruits", Types.number(Unit.THOUSANDS, Bounds.POSITIVE), "Their recruitment.");
  private static final Signature AT_EQUILIBRIUM =
      Signature.of(
          "at_equilibrium",
          "The stock that steady fishing leaves, but for the first year's recruits.",
          STEADY_F,
          STEADY_RECRUITS);
  private static final Setting<Given> LAST_F =
      Setting.required("f", Types.series(Unit.NONE), "F at age in that year.");
  private static final Setting<Optional<Given>> LAST_NUMBERS =
      Setting.optional("numbers", Types.series(Unit.THOUSANDS), "Its numbers at age on 1 January.");
  private static final Setting<Optional<Given>> LAST_CATCH =
      Setting.optional("catch_numbers", Types.series(Unit.THOUSANDS), "Or else its catch at age.");
  private static final Signature SURVIVORS_OF =
      Signature.of(
          "survivors_of",
          "What the year before leaves, under the first year's M.",
          LAST_F,
          LAST_NUMBERS,
          LAST_CATCH);

  /** A series, or else a call. */
  record Written(Optional<Given> series, Optional<Settings> call) {}

  static final Setting<Optional<Written>> NUMBERS =
      Setting.optional(
              "numbers",
              Types.series(Unit.THOUSANDS)
                  .map(given -> new Written(Optional.of(given), Optional.empty()))
                  .or(
                      Types.call(SURVIVORS_OF)
                          .or(Types.call(AT_EQUILIBRIUM))
                          .map(call -> new Written(Optional.empty(), Optional.of(call)))),
              "Numbers at age on 1 January of the first year. With a fit they replace its survivors"
                  + " at the ages given. The first age may be left to recruitment.")
          .whenUnset("the fit's survivors");
  static final Setting<Optional<Integer>> FIRST_YEAR =
      Setting.optional(
              "first_year", Types.whole(Bounds.between(1000, 2800)), "The year of those numbers.")
          .whenUnset("that after the fit's last");
  static final Setting<Optional<Given>> PAST_SSB =
      Setting.optional(
              "past_ssb",
              Types.series(Unit.T),
              "SSB before the first year, for recruits that it has already spawned.")
          .whenUnset("the fit's");

  static int firstYear(Settings step, Optional<AgeStructuredFit> fit) {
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

  static Start read(Settings step, Schedule schedule, boolean fitted, Problems problems) {
    Span ages = schedule.ages();
    Map<Integer, Double> numbers = new TreeMap<>();
    IntToDoubleFunction past = year -> Double.NaN;
    Optional<Settings> call = step.get(NUMBERS).flatMap(Written::call);
    if (call.isPresent() && call.get().signature().name().equals(AT_EQUILIBRIUM.name())) {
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
                    ByKey.age("numbers", given, ages, Bounds.NOT_NEGATIVE, false, problems)));
    List<Integer> lacked =
        ages.stream().skip(1).filter(age -> !fitted && !numbers.containsKey(age)).boxed().toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          step.place(NUMBERS),
          "numbers lacks %s; supply each age above the first, with 0 where there are no fish",
          Wording.runs(Column.AGE, lacked));
    }
    Optional<Grid> grid = step.get(PAST_SSB).map(given -> ByKey.notByAge("past_ssb", given));
    return new Start(
        schedule, numbers, grid.<IntToDoubleFunction>map(known -> known::inYear).orElse(past));
  }

  /** Those of each age that are alive at the end of the year before. */
  private static IntToDoubleFunction left(Settings call, Schedule schedule, Problems problems) {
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
    Function<Given, Given> laid =
        given ->
            given.table().rowCount() == all.size() ? Grid.byAge("survivors_of", given, all) : given;
    Map<Integer, Double> f =
        ByKey.age(
            "f",
            laid.apply(call.get(LAST_F)),
            ages,
            fromCatch ? Bounds.POSITIVE : Bounds.NOT_NEGATIVE,
            true,
            problems);
    Map<Integer, Double> fish =
        ByKey.age(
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
          / (fromCatch ? Baranov.exploitation(own, m) : 1);
    };
  }

  private static Map<Integer, Double> survivors(Schedule schedule, IntToDoubleFunction left) {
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
  Optional<Double> recruits() {
    return Optional.ofNullable(written.get(schedule.ages().first()));
  }

  /** After a fit or a replicate of it, with 0 at the first age. */
  List<Double> numbers(Optional<Population> population) {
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
        ? Reconstruction.survivors(population, stock.years().last(), age)
        : 0;
  }
}
