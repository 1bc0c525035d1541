package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.otolith.api.method.Computation;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.setting.Settings;
import org.otolith.core.internal.observations.mortality.AgeSampleSurvival;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Z from sums over ages: within one sample, or from one survey to the next. */
final class ZFromSurvivalRatios {
  private final Settings step;
  private final Problems problems;
  private final NumbersAtAgeInput data;
  private final MortalityEstimateTable rates;
  private final List<Problem> warnings = new ArrayList<>();

  ZFromSurvivalRatios(Settings step, Problems problems) {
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
    Span ages = data.ages;
    Optional<Double> size = step.get(MortalitySettings.SAMPLE_SIZE);
    boolean counted = data.mayBeCounts() && data.groups.all().stream().allMatch(this::isWhole);
    for (Group group : data.groups.all()) {
      YearAgeGrid grid = data.grid(group);
      Set<Integer> older = grid.ages().tailSet(ages.last() + 1);
      if (data.years(group).stream()
          .anyMatch(year -> older.stream().anyMatch(age -> grid.at(year, age) > 0))) {
        problems.warn(
            "older-fish-left-out",
            step.place(MortalitySettings.AGES),
            "this estimator expects all the older fish, and Z is too high without them; end the"
                + " ages at %s",
            grid.ages().last());
      }
      for (int year : data.years(group)) {
        EstimateWithError survival = EstimateWithError.NONE;
        double fish = Double.NaN;
        Optional<List<Double>> counts = complete(group, year, ages);
        if (counts.isPresent()) {
          AgeSampleSurvival sample = new AgeSampleSurvival(counts.get(), counted);
          fish = size.orElse(counted ? sample.size() : Double.NaN);
          survival =
              estimator.apply(
                  size.map(sample::scaledTo).orElse(sample), data.endsInPlusGroup(group));
          if (!(survival.value() > 0 && survival.value() < 1)) {
            survival = EstimateWithError.NONE;
            warnings.add(
                Problem.warning(
                    "estimate-left-empty",
                    grid.placeOf(year, ages.first()),
                    "%sthere must be fish both of age %s and older to give a Z, so it is left"
                        + " empty; choose other ages, or pool samples",
                    RecordGroups.about(data.label(group, "year", year)),
                    ages.first()));
          }
        }
        rates.add(group, data.key(year), AgeSampleSurvival.z(survival), survival.value(), fish);
      }
    }
    if (size.isEmpty()) {
      rates.result.remark(
          counted
              ? "The numbers are taken as counts of aged fish. If they are raised, give"
                  + " sample_size."
              : "The numbers are not counts of fish, so the sample is taken to be large."
                  + " sample_size would give standard errors.");
    }
    return finish("survival", "n");
  }

  private boolean isWhole(Group group) {
    YearAgeGrid grid = data.grid(group);
    return data.years(group).stream()
        .allMatch(year -> data.ages.stream().noneMatch(age -> grid.at(year, age) % 1 > 0));
  }

  Computation surveys() {
    Span ages = data.ages;
    for (Group group : data.groups.all()) {
      List<Integer> years = data.years(group);
      if (years.stream().noneMatch(year -> years.contains(year + 1))) {
        throw new ProblemException(
            "too-few-years",
            data.place,
            "%snumbers has no two successive years; give a series by year and age",
            group.about());
      }
      // Without a plus group, the survivors of the last age are not seen again.
      Span before = new Span(ages.first(), ages.last() - (data.endsInPlusGroup(group) ? 0 : 1));
      Span after = new Span(ages.first() + 1, ages.last());
      String plus = data.endsInPlusGroup(group) ? "+" : "";
      String compared = before + plus + " of each year are compared with " + after + plus;
      String end = group.label().isEmpty() ? "." : ", for " + group.label() + ".";
      rates.result.remark("Ages " + compared + " of the next" + end);
      for (int year : years.subList(0, years.size() - 1)) {
        double z = Math.log(sum(group, year, before) / sum(group, year + 1, after));
        rates.add(group, data.key(year), EstimateWithError.exact(z), Math.exp(-z));
      }
    }
    return finish("survival");
  }

  /** Returns a sum above 0, or else NaN with a warning. */
  private double sum(Group group, int year, Span ages) {
    List<Double> counts = complete(group, year, ages).orElse(List.of(Double.NaN));
    double sum = counts.stream().mapToDouble(count -> count).sum();
    if (sum == 0) {
      warnings.add(
          Problem.warning(
              "estimate-left-empty",
              data.grid(group).placeOf(year, ages.first()),
              "%sages %s have no fish in %s, so the estimate that needs them is left empty; choose"
                  + " younger ages, or other years",
              group.about(),
              ages,
              year));
    }
    return sum == 0 ? Double.NaN : sum;
  }

  /** Returns the numbers of one year, or none with a warning if any is missing. */
  private Optional<List<Double>> complete(Group group, int year, Span ages) {
    YearAgeGrid grid = data.grid(group);
    for (int age : ages) {
      if (Double.isNaN(grid.at(year, age))) {
        warnings.add(
            Problem.warning(
                "missing-data",
                grid.placeOf(year, age),
                "%snumbers is missing at %s, so the estimate that needs it is left empty; supply"
                    + " it, or choose other ages or years",
                group.about(),
                data.cell(year, age)));
        return Optional.empty();
      }
    }
    return Optional.of(ages.stream().mapToObj(age -> grid.at(year, age)).toList());
  }

  private Computation finish(String... columns) {
    problems.addFolded(warnings);
    Result result = rates.write(data.groups, data.yearKey(), columns).build();
    return progress -> result;
  }
}
