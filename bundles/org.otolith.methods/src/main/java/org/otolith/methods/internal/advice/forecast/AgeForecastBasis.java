package org.otolith.methods.internal.advice.forecast;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.api.figure.Axis;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.fit.Fit;
import org.otolith.api.fit.SummaryQuantity;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.forecast.AgeForecastScenario;
import org.otolith.core.internal.advice.forecast.AgeStructuredYear;
import org.otolith.core.internal.advice.forecast.ProjectableStock;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.atage.BiologyAtAge;
import org.otolith.methods.internal.shared.atage.QuantityAtAge;
import org.otolith.methods.internal.shared.fit.BootstrappedFit;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.projection.ForecastYears;
import org.otolith.methods.internal.shared.projection.FutureRecruitment;
import org.otolith.methods.internal.shared.projection.StartingNumbers;

/** The basis of a forecast by age. */
final class AgeForecastBasis implements ForecastBasis {
  final BiologyAtAge biology;
  final StartingNumbers start;
  final FutureRecruitment recruits;
  final SortedMap<Integer, ThompsonBellYield> schedules = new TreeMap<>();
  final AgeForecastScenario scenario;
  private final Optional<BootstrappedFit> origin;
  private final ForecastYears horizon;
  private final Optional<Double> statusQuo;
  private final double mostF;

  AgeForecastBasis(Settings step, int interimYears, int optionYears, Problems problems) {
    origin = step.get(OF);
    Optional<AgeStructuredFit> fit = ageStructuredFit();
    fit.ifPresent(named -> FitSettings.requireYears(named, step, step.place(OF)));
    horizon = new ForecastYears(StartingNumbers.firstYear(step, fit), interimYears, optionYears);
    biology = new BiologyAtAge(step, fit, problems);
    biology.requireProjectable("forecast", QuantityAtAge.CATCH_WEIGHT);
    int last = horizon.all().last();
    Optional<ThompsonBellYield> steady =
        biology.isByYear() ? Optional.empty() : Optional.of(biology.mean());
    for (int year : horizon.all()) {
      schedules.put(year, steady.orElseGet(() -> biology.in(year, year == last)));
    }
    start = StartingNumbers.read(step, in(horizon.first()), fit.isPresent(), problems);
    boolean recruitsSpawn = in(last).classes().get(0).matureWeight() > 0;
    recruits = FutureRecruitment.read(step, fit, start, horizon, recruitsSpawn, problems);
    statusQuo = step.get(STATUS_QUO);
    mostF = step.get(MAX_F);
    scenario = following(fit);
    checkParents(step);
  }

  private void checkParents(Settings step) {
    if (!recruits.spawned().isEmpty()) {
      requireSsb("this recruitment", step.place(FutureRecruitment.SETTING));
    }
    int lag = biology.ages().first();
    List<Integer> lacked =
        recruits.spawned().stream()
            .map(year -> year - lag)
            .filter(year -> year < horizon.first())
            .filter(year -> !(scenario.pastSsb().get(lag + horizon.place(year)) >= 0))
            .toList();
    if (!lacked.isEmpty()) {
      throw new ProblemException(
          "missing-value",
          step.place(StartingNumbers.PAST_SSB),
          "the first recruits were spawned in %s, whose SSB is missing or negative; give it with"
              + " past_ssb = ..., or give those recruits by year",
          Wording.runs(Column.YEAR, lacked));
    }
  }

  ThompsonBellYield in(int year) {
    return Objects.requireNonNull(schedules.get(year));
  }

  private Optional<AgeStructuredFit> ageStructuredFit() {
    return fit().flatMap(fit -> fit.as(AgeStructuredFit.class));
  }

  @Override
  public ForecastYears horizon() {
    return horizon;
  }

  @Override
  public Optional<BootstrappedFit> origin() {
    return origin;
  }

  @Override
  public Optional<AgeForecastBasis> byAge() {
    return Optional.of(this);
  }

  @Override
  public ProjectableStock stock() {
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

  /** The mean is over the forecast's Fbar ages, which may not be the fit's. */
  @Override
  public double pastF(int year) {
    AgeStructuredFit fit = ageStructuredFit().orElseThrow();
    if (!biology.hasOwnFbar()) {
      return fit.at(SummaryQuantity.FBAR, year);
    }
    Span ages = biology.fbar().orElseThrow();
    return fit.data().stock().ages().contains(ages)
        ? fit.population().fbar(year, ages, Weighting.PLAIN)
        : Double.NaN;
  }

  @Override
  public AgeForecastScenario after(Fit variant) {
    return following(Optional.of(variant.as(AgeStructuredFit.class).orElseThrow()));
  }

  /** Returns the scenario that follows the fit, a replicate of it, or the written numbers alone. */
  private AgeForecastScenario following(Optional<AgeStructuredFit> fit) {
    Optional<Population> population = fit.map(AgeStructuredFit::population);
    // Years with the same biology share their arrays.
    IdentityHashMap<ThompsonBellYield, AgeStructuredYear> shared = new IdentityHashMap<>();
    Function<ThompsonBellYield, AgeStructuredYear> selected =
        schedule ->
            new AgeStructuredYear(
                population.map(fitted -> biology.reselected(schedule, fitted)).orElse(schedule));
    List<Double> pastSsb = new ArrayList<>();
    for (int year = horizon.first() - biology.ages().first(); year < horizon.first(); year++) {
      double written = start.pastSsb().applyAsDouble(year);
      pastSsb.add(
          Double.isNaN(written) && fit.isPresent()
              ? fit.get().at(SummaryQuantity.SSB, year)
              : written);
    }
    return new AgeForecastScenario(
        schedules.values().stream()
            .map(schedule -> shared.computeIfAbsent(schedule, selected))
            .toList(),
        population
            .map(
                variant ->
                    start.numbersAfterVariant(
                        ageStructuredFit().orElseThrow().population(), variant))
            .orElseGet(() -> start.numbers(population)),
        recruits.over(horizon.all()),
        pastSsb,
        statusQuo.or(() -> population.map(biology::statusQuo)).orElse(Double.NaN),
        mostF);
  }
}
