package org.otolith.methods.internal.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.otolith.core.internal.biology.Datum;
import org.otolith.core.internal.biology.Estimated;
import org.otolith.core.internal.biology.PolynomialFit;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.methods.internal.output.Cells;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.Groups;

/** M and q from Z = M + q effort. */
final class EffortLines {
  private static final String REMEDY = "use years whose effort differs more, or another estimator";

  private final Settings step;
  private final Problems problems;

  /** Z on effort, by year or age. */
  private final SortedMap<Integer, Datum> points = new TreeMap<>();

  private final List<Problem> warnings = new ArrayList<>();

  EffortLines(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
  }

  Computation zOnEffort() {
    return line(pairs(), false);
  }

  Computation silliman() {
    pairs();
    Optional<List<Span>> periods = step.get(Inputs.PERIODS);
    if (periods.map(List::size).orElse(points.size()) != 2
        || periods.filter(two -> two.get(0).last() >= two.get(1).first()).isPresent()) {
      throw new ProblemException(
          "inconsistent-values",
          step.place(Inputs.PERIODS),
          "silliman compares two steady periods; give one after the other, as in periods ="
              + " [1960..1964, 1970..1974]");
    }
    List<Datum> two =
        periods
            .map(spans -> spans.stream().map(this::mean).toList())
            .orElseGet(() -> List.copyOf(points.values()));
    points.clear();
    points.put(1, two.get(0));
    points.put(2, two.get(1));
    return line("period", true);
  }

  private Datum mean(Span period) {
    List<Datum> own = List.copyOf(points.subMap(period.first(), period.last() + 1).values());
    if (own.size() < period.size()) {
      throw new ProblemException(
          "missing-value",
          step.place(Inputs.PERIODS),
          "z and effort are not both known all through %s; choose other periods",
          period);
    }
    return mean(own);
  }

  private static Datum mean(List<Datum> some) {
    return new Datum(
        some.stream().mapToDouble(Datum::x).average().orElseThrow(),
        some.stream().mapToDouble(Datum::y).average().orElseThrow());
  }

  Computation paloheimo() {
    AtAge data = new AtAge(step, problems);
    data.refusePlusGroup();
    if (data.groups().all().size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(Inputs.NUMBERS),
          "paloheimo takes the catch of one fleet; pick one, as in x[%s = ...]",
          data.groups().keys().get(0).name());
    }
    Groups.Group group = data.groups().all().get(0);
    Divisor effort = new Divisor(step, Inputs.EFFORT, data.hasYears());
    List<Integer> years = data.years(group);
    List<Integer> gaps = new ArrayList<>();
    SortedMap<Integer, List<Datum>> byKey = new TreeMap<>();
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
              .add(new Datum((first + second) / 2, Math.log(ratio * second / first)));
        }
      }
    }
    if (gaps.size() > 1) {
      problems.note(
          "data-left-over",
          step.place(Inputs.NUMBERS),
          "no catch follows that of %s, so they start no pair",
          Wording.runs(Column.YEAR, gaps));
    }
    byKey.forEach((key, cohorts) -> points.put(key, mean(cohorts)));
    return line(data.hasYears() ? Column.YEAR : Column.AGE, false);
  }

  /** NaN, with a warning, unless it is above 0. */
  private double catchAt(AtAge data, Groups.Group group, int year, int age) {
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
    Given given = step.get(Inputs.Z).orElseThrow();
    if (List.of("f", "fbar").contains(given.table().onlyValues(given.place()).name())) {
      problems.warn(
          "circular-mortality",
          given.place(),
          "this is an F, and a VPA's F rests on the M that was assumed, so it cannot estimate M;"
              + " give Z from catch curves or surveys");
    }
    Ordered z = Ordered.of(Inputs.Z.name(), given, Bounds.ANY, false, problems);
    Ordered effort =
        Ordered.of(
            Inputs.EFFORT.name(),
            step.get(Inputs.EFFORT).orElseThrow(),
            Bounds.NOT_NEGATIVE,
            false,
            problems);
    if (!z.key().equals(effort.key())
        || (z.key().equals(Ordered.POSITION) && z.values().size() != effort.values().size())) {
      throw new ProblemException(
          "not-aligned",
          step.place(Inputs.EFFORT),
          "z and effort must have the same key, or be lists of one length; give both by year");
    }
    AtAge.requireYears(
        step,
        z.key().equals(Column.YEAR) ? new TreeSet<>(z.values().keySet()) : new TreeSet<>(),
        "");
    List<Integer> unpaired = new ArrayList<>();
    z.values()
        .forEach(
            (key, total) -> {
              double own = effort.values().getOrDefault(key, Double.NaN);
              if (step.get(Inputs.YEARS).map(span -> span.contains(key)).orElse(true)) {
                if (Double.isNaN(own + total)) {
                  unpaired.add(key);
                } else {
                  points.put(key, new Datum(own, total));
                }
              }
            });
    if (!unpaired.isEmpty()) {
      problems.warn(
          "missing-data",
          step.place(Inputs.EFFORT),
          "z or effort is missing for %s, which went unused; supply it, or choose other years",
          Wording.runs(z.key(), unpaired));
    }
    List<Integer> surplus =
        effort.values().keySet().stream().filter(key -> !z.values().containsKey(key)).toList();
    if (!surplus.isEmpty()) {
      problems.note(
          "data-left-over",
          step.place(Inputs.EFFORT),
          "there is no z for %s, so that effort went unused",
          Wording.runs(z.key(), surplus));
    }
    return z.key();
  }

  private Computation line(String key, boolean exact) {
    problems.addFolded(warnings);
    List<Datum> all = List.copyOf(points.values());
    PolynomialFit fit =
        PolynomialFit.of(all, 1)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "no-contrast",
                        step.place(Inputs.EFFORT),
                        "there are not two different efforts, so M is undetermined; %s",
                        REMEDY));
    return progress -> {
      Estimated m = fit.coefficient(0);
      Estimated q = fit.coefficient(1);
      Rows estimates =
          Rates.rows(Rates.ESTIMATES, List.of(), "m", "m_se", "q", "q_se", "r2", "n")
              .add(Cells.of(m.value(), m.se(), q.value(), q.se(), fit.scatter().r2(), all.size()));
      if (exact) {
        Stream.of("m_se", "q_se", "r2")
            .forEach(column -> estimates.withhold(column, "the line passes through both points"));
      }
      Rows rows =
          Rates.rows(Rates.POINTS, List.of(ColumnSpec.key(key)), "effort", "z", "f", "fitted");
      points.forEach(
          (at, point) ->
              rows.add(
                  Cells.of(
                      at, point.x(), point.y(), q.value() * point.x(), fit.at(point.x()).value())));
      Result.Builder result =
          Result.builder().table(estimates).table(rows).status(Wording.count(all.size(), "point"));
      // A slope that is negative leaves the intercept without a meaning.
      if (q.value() >= 0) {
        Rates.unlessNegative(result, Rates.M, m.value(), REMEDY);
      }
      Rates.unlessNegative(result, Rates.Q, q.value(), REMEDY);
      double most = all.stream().mapToDouble(Datum::x).max().orElseThrow();
      return result
          .figure(
              Rates.FIT,
              List.of(
                  Panel.of(
                      "",
                      Axis.fromZero("Effort", Unit.NONE),
                      Axis.fromZero("Z", Unit.NONE),
                      Panels.dots("", all),
                      Layer.along(
                          new double[] {0, most}, Layer.Mark.LINE, "", x -> fit.at(x).value()))))
          .build();
    };
  }
}
