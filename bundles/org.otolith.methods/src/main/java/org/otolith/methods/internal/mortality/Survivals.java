package org.otolith.methods.internal.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.otolith.core.internal.biology.Estimated;
import org.otolith.core.internal.mortality.AgeSample;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.Result;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.stock.Grid;

/** Z from sums over ages: within one sample, or from one survey to the next. */
final class Survivals {
  private final Settings step;
  private final Problems problems;
  private final AtAge data;
  private final Rates rates;
  private final List<Problem> warnings = new ArrayList<>();

  Survivals(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    data = new AtAge(step, problems);
    rates = new Rates(step);
  }

  Computation heincke() {
    return samples((sample, plusGroup) -> sample.heincke());
  }

  Computation chapmanRobson() {
    return samples(AgeSample::chapmanRobson);
  }

  private Computation samples(BiFunction<AgeSample, Boolean, Estimated> estimator) {
    Span ages = data.ages();
    Optional<Double> size = step.get(Inputs.SAMPLE_SIZE);
    boolean counted = areCounts();
    for (Groups.Group group : data.groups().all()) {
      Grid grid = data.grid(group);
      if (data.years(group).stream()
          .anyMatch(
              year ->
                  grid.ages().tailSet(ages.last() + 1).stream()
                      .anyMatch(age -> grid.at(year, age) > 0))) {
        problems.warn(
            "older-fish-left-out",
            step.place(Inputs.AGES),
            "this estimator expects all the older fish, and Z is too high without them; end the"
                + " ages at %s",
            grid.ages().last());
      }
      for (int year : data.years(group)) {
        Optional<AgeSample> sample =
            data.complete(group, year, ages, warnings)
                .map(counts -> new AgeSample(counts, counted));
        Estimated survival =
            sample
                .map(
                    one ->
                        estimator.apply(
                            size.map(one::scaledTo).orElse(one), data.endsInPlusGroup(group)))
                .orElse(Estimated.NONE);
        boolean finite = survival.value() > 0 && survival.value() < 1;
        if (sample.isPresent() && !finite) {
          warnings.add(
              Problem.warning(
                  "estimate-left-empty",
                  grid.placeOf(year, ages.first()),
                  "%sthere must be fish both of age %s and older to give a Z, so it is left empty;"
                      + " choose other ages, or pool samples",
                  Groups.about(data.label(group, "year", year)),
                  ages.first()));
        }
        rates.add(
            group,
            data.key(year),
            finite ? AgeSample.z(survival) : Estimated.NONE,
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
    for (Groups.Group group : data.groups().all()) {
      List<Integer> years = data.years(group);
      if (years.stream().noneMatch(year -> years.contains(year + 1))) {
        throw new ProblemException(
            "too-few-years",
            step.place(Inputs.NUMBERS),
            "%snumbers has no two successive years; give a series by year and age",
            Groups.about(group.label()));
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
        rates.add(group, data.key(year), Estimated.exact(z), Math.exp(-z));
      }
    }
    return finish("survival");
  }

  /** NaN, with a warning, unless it is above 0. */
  private double sum(Groups.Group group, int year, Span ages) {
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
              Groups.about(group.label()),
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
