package org.otolith.methods.internal.forecast;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.core.internal.forecast.FishingYear;
import org.otolith.core.internal.forecast.Prospect;
import org.otolith.core.internal.forecast.Scenario;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.internal.solve.Minimum;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.method.Settings;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.Indicator;
import org.otolith.methods.internal.schedule.Biology;
import org.otolith.methods.internal.schedule.BiologySettings;
import org.otolith.methods.internal.schedule.Trait;

/** The basis of a forecast by age. */
final class AgeBasis implements Basis {
  private final Optional<Origin> origin;
  final Biology biology;
  private final Horizon horizon;
  final Start start;
  final Recruits recruits;
  final SortedMap<Integer, Schedule> schedules = new TreeMap<>();
  final Scenario scenario;
  private final Optional<Double> statusQuo;
  private final double mostF;

  AgeBasis(Settings step, int interim, int optional, Problems problems) {
    origin = step.get(Origin.SETTING);
    Optional<AgeStructuredFit> fit = aged();
    fit.ifPresent(one -> one.requireYears(step, step.place(Origin.SETTING)));
    horizon = new Horizon(Start.firstYear(step, fit), interim, optional);
    biology = new Biology(step, fit, problems);
    biology.requireWholeAges();
    biology.require(Trait.CATCH_WEIGHT);
    if (biology.ages().size() < 2) {
      problems.error(
          "too-few-data",
          step.place(BiologySettings.AGES),
          "a forecast follows fish from age to age; give two ages or more");
    }
    problems.stopOnErrors();
    Optional<Schedule> steady = biology.isByYear() ? Optional.empty() : Optional.of(biology.mean());
    for (int year : horizon.all().stream().toArray()) {
      schedules.put(
          year, steady.isPresent() ? steady.get() : biology.in(year, year == horizon.all().last()));
    }
    start = Start.read(step, in(horizon.first()), fit.isPresent(), problems);
    recruits =
        Recruits.read(
            step,
            fit,
            start,
            horizon,
            in(horizon.all().last()).classes().get(0).matureWeight() > 0,
            problems);
    statusQuo = step.get(STATUS_QUO);
    mostF = step.get(MAX_F);
    scenario = after(fit.map(AgeStructuredFit::population));
    checkParents(step);
  }

  private void checkParents(Settings step) {
    if (!recruits.spawned().isEmpty()) {
      requireSsb("this recruitment", step.place(Recruits.SETTING));
    }
    int lag = biology.ages().first();
    List<Integer> lacked =
        recruits.spawned().stream()
            .map(year -> year - lag)
            .filter(
                year ->
                    year < horizon.first()
                        && !(scenario.pastSsb().get(lag + horizon.place(year)) >= 0))
            .toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          step.place(Start.PAST_SSB),
          "the first recruits were spawned in %s, whose SSB is missing or negative; give it with"
              + " past_ssb = ..., or give those recruits by year",
          Wording.runs(Column.YEAR, lacked));
    }
  }

  Schedule in(int year) {
    return Objects.requireNonNull(schedules.get(year));
  }

  Optional<AgeStructuredFit> aged() {
    return origin.map(one -> (AgeStructuredFit) one.fit());
  }

  @Override
  public Horizon horizon() {
    return horizon;
  }

  @Override
  public Optional<Origin> origin() {
    return origin;
  }

  @Override
  public Optional<AgeBasis> byAge() {
    return Optional.of(this);
  }

  @Override
  public Prospect prospect() {
    return scenario;
  }

  @Override
  public double statusQuo() {
    return scenario.statusQuo();
  }

  @Override
  public Optional<String> lacksSsb() {
    return biology.lacksSsb();
  }

  @Override
  public Axis fAxis() {
    return biology.fAxis();
  }

  /** Over the forecast's Fbar ages, which may not be the fit's. */
  @Override
  public double pastF(int year) {
    AgeStructuredFit fit = aged().orElseThrow();
    Span ages = biology.fbar().orElseThrow();
    return !biology.hasOwnFbar()
        ? fit.fbar(year)
        : fit.data().stock().ages().contains(ages)
            ? fit.population().fbar(year, ages, Weighting.PLAIN)
            : Double.NaN;
  }

  @Override
  public Optional<Minimum> minimum() {
    return aged().flatMap(AgeStructuredFit::precision).map(known -> known.model().minimum());
  }

  @Override
  public Prospect moved(int parameter, double step) {
    return after(
        aged()
            .map(
                fit ->
                    fit.precision()
                        .orElseThrow()
                        .model()
                        .moved(fit.population(), parameter, step)));
  }

  /** The scenario that follows the fit, a replicate of it, or the written numbers alone. */
  Scenario after(Optional<Population> population) {
    IdentityHashMap<Schedule, FishingYear> laid = new IdentityHashMap<>();
    return new Scenario(
        schedules.values().stream()
            .map(
                schedule ->
                    laid.computeIfAbsent(
                        schedule,
                        own ->
                            new FishingYear(
                                population.map(one -> biology.reselected(own, one)).orElse(own))))
            .toList(),
        start.numbers(population),
        recruits.over(horizon.all()),
        IntStream.range(horizon.first() - biology.ages().first(), horizon.first())
            .mapToObj(year -> pastSsb(population, year))
            .toList(),
        statusQuo.or(() -> population.map(biology::statusQuo)).orElse(Double.NaN),
        mostF);
  }

  private double pastSsb(Optional<Population> population, int year) {
    double written = start.pastSsb().applyAsDouble(year);
    return Double.isNaN(written) && population.isPresent()
        ? Indicator.SSB.of(aged().orElseThrow(), population.get(), year)
        : written;
  }
}
