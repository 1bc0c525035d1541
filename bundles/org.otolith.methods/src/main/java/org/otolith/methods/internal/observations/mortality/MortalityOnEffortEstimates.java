package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** M and q from Z = M + q effort. */
final class MortalityOnEffortEstimates {
  private static final String REMEDY = "use years whose effort differs more, or another estimator";

  private final Settings step;
  private final Problems problems;

  /** Z on effort, by year or age. */
  private final SortedMap<Integer, WeightedPoint> points = new TreeMap<>();

  private final List<Problem> warnings = new ArrayList<>();

  MortalityOnEffortEstimates(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
  }

  Computation zOnEffort() {
    return line(pairs(), false);
  }

  Computation silliman() {
    pairs();
    Optional<List<Span>> periods = step.get(MortalitySettings.PERIODS);
    if (periods.map(List::size).orElse(points.size()) != 2
        || periods.filter(two -> two.get(0).last() >= two.get(1).first()).isPresent()) {
      throw new ProblemException(
          "inconsistent-values",
          step.place(MortalitySettings.PERIODS),
          "silliman compares two steady periods; give one after the other, as in periods ="
              + " [1960..1964, 1970..1974]");
    }
    List<WeightedPoint> two =
        periods
            .map(spans -> spans.stream().map(this::mean).toList())
            .orElseGet(() -> List.copyOf(points.values()));
    points.clear();
    points.put(1, two.get(0));
    points.put(2, two.get(1));
    return line("period", true);
  }

  private WeightedPoint mean(Span period) {
    List<WeightedPoint> own =
        List.copyOf(points.subMap(period.first(), period.last() + 1).values());
    if (own.size() < period.size()) {
      throw new ProblemException(
          "missing-value",
          step.place(MortalitySettings.PERIODS),
          "z and effort are not both known all through %s; choose other periods",
          period);
    }
    return mean(own);
  }

  private static WeightedPoint mean(List<WeightedPoint> some) {
    return new WeightedPoint(
        some.stream().mapToDouble(WeightedPoint::x).average().orElseThrow(),
        some.stream().mapToDouble(WeightedPoint::y).average().orElseThrow());
  }

  Computation paloheimo() {
    NumbersAtAgeInput data = new NumbersAtAgeInput(step, problems);
    data.refusePlusGroup();
    if (data.groups().all().size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(MortalitySettings.NUMBERS),
          "paloheimo takes the catch of one fleet; pick one, as in x[%s = ...]",
          data.groups().keys().get(0).name());
    }
    RecordGroups.Group group = data.groups().all().get(0);
    EffortOrStrengthDivisor effort =
        new EffortOrStrengthDivisor(step, MortalitySettings.EFFORT, data.hasYears());
    List<Integer> years = data.years(group);
    List<Integer> gaps = new ArrayList<>();
    SortedMap<Integer, List<WeightedPoint>> byKey = new TreeMap<>();
    for (int year : years) {
      if (data.hasYears() && !years.contains(year + 1)) {
        gaps.add(year);
        continue;
      }
      for (int age = data.ages().first(); age < data.ages().last(); age++) {
        double ratio =
            catchAt(data, group, year, age)
                / catchAt(data, group, data.hasYears() ? year + 1 : year, age + 1);
        double first = effort.at(year, age);
        double second = effort.at(year + 1, age + 1);
        if (!Double.isNaN(ratio)) {
          byKey
              .computeIfAbsent(data.hasYears() ? year : age, any -> new ArrayList<>())
              .add(new WeightedPoint((first + second) / 2, Math.log(ratio * second / first)));
        }
      }
    }
    if (gaps.size() > 1) {
      problems.note(
          "data-left-over",
          step.place(MortalitySettings.NUMBERS),
          "no catch follows that of %s, so they start no pair",
          Wording.runs(Column.YEAR, gaps));
    }
    byKey.forEach((key, cohorts) -> points.put(key, mean(cohorts)));
    return line(data.hasYears() ? Column.YEAR : Column.AGE, false);
  }

  /** NaN, with a warning, unless it is above 0. */
  private double catchAt(NumbersAtAgeInput data, RecordGroups.Group group, int year, int age) {
    double number = data.grid(group).at(year, age);
    if (number > 0) {
      return number;
    }
    warnings.add(
        Problem.warning(
            "missing-data",
            data.grid(group).placeOf(year, age),
            "numbers is %s at %s, so its pairs are left out; choose other ages, or acknowledge"
                + " this",
            number == 0 ? "0" : "missing",
            data.cell(year, age)));
    return Double.NaN;
  }

  /** Matches z with effort, and gives the name of their key. */
  private String pairs() {
    LocatedTable given = step.get(MortalitySettings.Z).orElseThrow();
    if (List.of("f", "fbar").contains(given.table().onlyValues(given.place()).name())) {
      problems.warn(
          "circular-mortality",
          given.place(),
          "this is an F, and a VPA's F rests on the M that was assumed, so it cannot estimate M;"
              + " give Z from catch curves or surveys");
    }
    WholeKeySeries z =
        WholeKeySeries.of(MortalitySettings.Z.name(), given, Bounds.ANY, false, problems);
    WholeKeySeries effort =
        WholeKeySeries.of(
            MortalitySettings.EFFORT.name(),
            step.get(MortalitySettings.EFFORT).orElseThrow(),
            Bounds.NOT_NEGATIVE,
            false,
            problems);
    if (!z.key().equals(effort.key())
        || (z.key().equals(WholeKeySeries.POSITION)
            && z.values().size() != effort.values().size())) {
      throw new ProblemException(
          "not-aligned",
          step.place(MortalitySettings.EFFORT),
          "z and effort must have the same key, or be lists of one length; give both by year");
    }
    NumbersAtAgeInput.requireYears(
        step,
        z.key().equals(Column.YEAR) ? new TreeSet<>(z.values().keySet()) : new TreeSet<>(),
        "");
    List<Integer> unpaired = new ArrayList<>();
    z.values()
        .forEach(
            (key, total) -> {
              double own = effort.values().getOrDefault(key, Double.NaN);
              if (step.get(MortalitySettings.YEARS).map(span -> span.contains(key)).orElse(true)) {
                if (Double.isNaN(own + total)) {
                  unpaired.add(key);
                } else {
                  points.put(key, new WeightedPoint(own, total));
                }
              }
            });
    if (!unpaired.isEmpty()) {
      problems.warn(
          "missing-data",
          step.place(MortalitySettings.EFFORT),
          "z or effort is missing for %s, which went unused; supply it, or choose other years",
          Wording.runs(z.key(), unpaired));
    }
    List<Integer> surplus =
        effort.values().keySet().stream().filter(key -> !z.values().containsKey(key)).toList();
    if (!surplus.isEmpty()) {
      problems.note(
          "data-left-over",
          step.place(MortalitySettings.EFFORT),
          "there is no z for %s, so that effort went unused",
          Wording.runs(z.key(), surplus));
    }
    return z.key();
  }

  private Computation line(String key, boolean exact) {
    problems.addFolded(warnings);
    List<WeightedPoint> all = List.copyOf(points.values());
    PolynomialFit fit =
        PolynomialFit.of(all, 1)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "no-contrast",
                        step.place(MortalitySettings.EFFORT),
                        "there are not two different efforts, so M is undetermined; %s",
                        REMEDY));
    return progress -> {
      EstimateWithError m = fit.coefficient(0);
      EstimateWithError q = fit.coefficient(1);
      TableRows estimates =
          MortalityEstimateTable.rows(
                  MortalityEstimateTable.ESTIMATES, List.of(), "m", "m_se", "q", "q_se", "r2", "n")
              .add(m.value(), m.se(), q.value(), q.se(), fit.scatter().r2(), all.size());
      if (exact) {
        Stream.of("m_se", "q_se", "r2")
            .forEach(column -> estimates.withhold(column, "the line passes through both points"));
      }
      TableRows rows =
          MortalityEstimateTable.rows(
              MortalityEstimateTable.POINTS,
              List.of(ColumnSpec.key(key)),
              "effort",
              "z",
              "f",
              "fitted");
      points.forEach(
          (at, point) ->
              rows.add(at, point.x(), point.y(), q.value() * point.x(), fit.at(point.x()).value()));
      Result.Builder result =
          Result.builder().table(estimates).table(rows).status(Wording.count(all.size(), "point"));
      // A slope that is negative leaves the intercept without a meaning.
      if (q.value() >= 0) {
        MortalityEstimateTable.unlessNegative(result, MortalityEstimateTable.M, m.value(), REMEDY);
      }
      MortalityEstimateTable.unlessNegative(result, MortalityEstimateTable.Q, q.value(), REMEDY);
      double most = all.stream().mapToDouble(WeightedPoint::x).max().orElseThrow();
      return result
          .figure(
              MortalityEstimateTable.FIT,
              Axis.fromZero("Effort", Unit.NONE),
              Axis.fromZero("Z", Unit.NONE),
              CommonPanels.dots("", all),
              Mark.LINE.along("", new double[] {0, most}, x -> fit.at(x).value()))
          .build();
    };
  }
}
