package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.otolith.api.method.Computation;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.AgeSampleSurvival;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Z from sums over ages: within one sample, or from one survey to the next. */
final class SurvivalEstimates {
  private final Settings step;
  private final Problems problems;
  private final NumbersAtAgeInput data;
  private final MortalityEstimateTable rates;
  private final List<Problem> warnings = new ArrayList<>();

  SurvivalEstimates(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    data = new NumbersAtAgeInput(step, problems);
    rates = new MortalityEstimateTable(step);
  }

  Computation heincke() {
    return samples((sample, plusGroup) -> sample.heincke());
  }

  Computation chapmanRobson() {
    return samples(AgeSampleSurvival::chapmanRobson);
  }

  private Computation samples(BiFunction<AgeSampleSurvival, Boolean, EstimateWithError> estimator) {
    Span ages = data.ages();
    Optional<Double> size = step.get(MortalitySettings.SAMPLE_SIZE);
    boolean counted = areCounts();
    for (RecordGroups.Group group : data.groups().all()) {
      YearAgeGrid grid = data.grid(group);
      if (data.years(group).stream()
          .anyMatch(
              year ->
                  grid.ages().tailSet(ages.last() + 1).stream()
                      .anyMatch(age -> grid.at(year, age) > 0))) {
        problems.warn(
            "older-fish-left-out",
            step.place(MortalitySettings.AGES),
            "this estimator expects all the older fish, and Z is too high without them; end the"
                + " ages at %s",
            grid.ages().last());
      }
      for (int year : data.years(group)) {
        Optional<AgeSampleSurvival> sample =
            data.complete(group, year, ages, warnings)
                .map(counts -> new AgeSampleSurvival(counts, counted));
        EstimateWithError survival =
            sample
                .map(
                    one ->
                        estimator.apply(
                            size.map(one::scaledTo).orElse(one), data.endsInPlusGroup(group)))
                .orElse(EstimateWithError.NONE);
        boolean finite = survival.value() > 0 && survival.value() < 1;
        if (sample.isPresent() && !finite) {
          warnings.add(
              Problem.warning(
                  "estimate-left-empty",
                  grid.placeOf(year, ages.first()),
                  "%sthere must be fish both of age %s and older to give a Z, so it is left empty;"
                      + " choose other ages, or pool samples",
                  RecordGroups.about(data.label(group, "year", year)),
                  ages.first()));
        }
        rates.add(
            group,
            data.key(year),
            finite ? AgeSampleSurvival.z(survival) : EstimateWithError.NONE,
            finite ? survival.value() : Double.NaN,
            sample
                .filter(any -> counted || size.isPresent())
                .map(one -> size.orElse(one.size()))
                .orElse(Double.NaN));
      }
    }
    if (size.isEmpty()) {
      rates
          .result()
          .remark(
              counted
                  ? "The numbers are taken as counts of aged fish. If they are raised, give"
                      + " sample_size."
                  : "The numbers are not counts of fish, so the sample is taken to be large."
                      + " sample_size would give standard errors.");
    }
    return finish("survival", "n");
  }

  Computation surveys() {
    Span ages = data.ages();
    for (RecordGroups.Group group : data.groups().all()) {
      List<Integer> years = data.years(group);
      if (years.stream().noneMatch(year -> years.contains(year + 1))) {
        throw new ProblemException(
            "too-few-years",
            step.place(MortalitySettings.NUMBERS),
            "%snumbers has no two successive years; give a series by year and age",
            RecordGroups.about(group.label()));
      }
      // Without a plus group, the survivors of the last age are not seen again.
      Span before = new Span(ages.first(), ages.last() - (data.endsInPlusGroup(group) ? 0 : 1));
      Span after = new Span(ages.first() + 1, ages.last());
      String plus = data.endsInPlusGroup(group) ? "+" : "";
      rates
          .result()
          .remark(
              "Ages "
                  + before
                  + plus
                  + " of each year are compared with "
                  + after
                  + plus
                  + " of the next"
                  + (group.label().isEmpty() ? "." : ", for " + group.label() + "."));
      for (int year : years.subList(0, years.size() - 1)) {
        double z = Math.log(sum(group, year, before) / sum(group, year + 1, after));
        rates.add(group, data.key(year), EstimateWithError.exact(z), Math.exp(-z));
      }
    }
    return finish("survival");
  }

  /** NaN, with a warning, unless it is above 0. */
  private double sum(RecordGroups.Group group, int year, Span ages) {
    double sum =
        data.complete(group, year, ages, warnings)
            .map(counts -> counts.stream().mapToDouble(count -> count).sum())
            .orElse(Double.NaN);
    if (sum == 0) {
      warnings.add(
          Problem.warning(
              "estimate-left-empty",
              data.grid(group).placeOf(year, ages.first()),
              "%sages %s have no fish in %s, so the estimate that needs them is left empty; choose"
                  + " younger ages, or other years",
              RecordGroups.about(group.label()),
              ages,
              year));
    }
    return sum == 0 ? Double.NaN : sum;
  }

  private Computation finish(String... columns) {
    problems.addFolded(warnings);
    Result result = rates.write(data.groups().keys(), data.yearKey(), columns).build();
    return progress -> result;
  }

  /** Whether the numbers could be fish that were aged. */
  private boolean areCounts() {
    Span ages = data.ages();
    return (data.unit() == Unit.NONE || data.unit() == Unit.FISH)
        && data.groups().all().stream()
            .allMatch(
                group ->
                    data.years(group).stream()
                        .allMatch(
                            year ->
                                ages.stream()
                                    .noneMatch(age -> data.grid(group).at(year, age) % 1 > 0)));
  }
}
