package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.MortalityOnEffort;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** M and q from Z = M + q effort. */
final class MortalityOnEffortEstimates {
  private static final String REMEDY = "use years whose effort differs more, or another estimator";

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<LocatedTable>> Z =
      DECLARED.optional(
          "z", SettingTypes.series(Unit.NONE), "Total mortality, with the key of effort.");
  private static final Setting<Optional<List<Span>>> PERIODS =
      DECLARED.optional(
          "periods",
          SettingTypes.some(SettingTypes.RANGE),
          "Two ranges of steady years, unless z has but two values.");

  private final Settings step;
  private final Problems problems;
  private final Place effortPlace;

  /** The points of Z on effort, by year, age or period. */
  private final SortedMap<Integer, WeightedPoint> points = new TreeMap<>();

  private final List<Problem> warnings = new ArrayList<>();

  MortalityOnEffortEstimates(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    effortPlace = step.place(MortalitySettings.EFFORT);
  }

  Computation zOnEffort() {
    return line(pairs(), false);
  }

  Computation silliman() {
    pairs();
    Optional<List<Span>> periods = step.get(PERIODS);
    if (periods.map(List::size).orElse(points.size()) != 2
        || periods.filter(two -> two.get(0).last() >= two.get(1).first()).isPresent()) {
      throw new ProblemException(
          "inconsistent-values",
          step.place(PERIODS),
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
    Collection<WeightedPoint> within = points.subMap(period.first(), period.last() + 1).values();
    if (within.size() < period.size()) {
      throw new ProblemException(
          "missing-value",
          step.place(PERIODS),
          "z and effort are not both known all through %s; choose other periods",
          period);
    }
    return MortalityOnEffort.mean(within);
  }

  Computation paloheimo() {
    NumbersAtAgeInput data = new NumbersAtAgeInput(step, problems);
    data.refusePlusGroup();
    if (data.groups.all().size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          data.place,
          "paloheimo takes the catch of one fleet; pick one, as in x[%s = ...]",
          data.groups.names().get(0));
    }
    Group group = data.groups.all().get(0);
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
      for (int age = data.ages.first(); age < data.ages.last(); age++) {
        double first = catchAt(data, group, year, age);
        double second = catchAt(data, group, data.hasYears() ? year + 1 : year, age + 1);
        WeightedPoint point =
            MortalityOnEffort.paloheimo(
                first, second, effort.at(year, age), effort.at(year + 1, age + 1));
        if (!Double.isNaN(first / second)) {
          byKey.computeIfAbsent(data.hasYears() ? year : age, key -> new ArrayList<>()).add(point);
        }
      }
    }
    if (gaps.size() > 1) {
      problems.note(
          "data-left-over",
          data.place,
          "no catch follows that of %s, so they start no pair",
          Wording.runs(Column.YEAR, gaps));
    }
    byKey.forEach((key, cohorts) -> points.put(key, MortalityOnEffort.mean(cohorts)));
    return line(data.hasYears() ? Column.YEAR : Column.AGE, false);
  }

  /** Returns a catch above 0, or else NaN with a warning. */
  private double catchAt(NumbersAtAgeInput data, Group group, int year, int age) {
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

  /** Matches z with effort, and returns the name of their key. */
  private String pairs() {
    LocatedTable given = step.get(Z).orElseThrow();
    if (List.of("f", "fbar").contains(given.table().onlyValues(given.place()).name())) {
      problems.warn(
          "circular-mortality",
          given.place(),
          "this is an F, and a VPA's F rests on the M that was assumed, so it cannot estimate M;"
              + " give Z from catch curves or surveys");
    }
    IntegerKeyedSeries z = IntegerKeyedSeries.of(Z.name(), given, Bounds.ANY, false, problems);
    LocatedTable efforts = step.get(MortalitySettings.EFFORT).orElseThrow();
    IntegerKeyedSeries effort =
        IntegerKeyedSeries.of("effort", efforts, Bounds.NOT_NEGATIVE, false, problems);
    if (!z.key().equals(effort.key())
        || (z.key().equals(IntegerKeyedSeries.POSITION)
            && z.values().size() != effort.values().size())) {
      throw new ProblemException(
          "not-aligned",
          effortPlace,
          "z and effort must have the same key, or be lists of one length; give both by year");
    }
    Set<Integer> years = z.key().equals(Column.YEAR) ? z.values().keySet() : Set.of();
    MortalitySettings.requireYears(step, years, "");
    List<Integer> unpaired = new ArrayList<>();
    for (int key : z.values().keySet()) {
      if (!MortalitySettings.usesYear(step, key)) {
        continue;
      }
      if (Double.isNaN(effort.at(key) + z.at(key))) {
        unpaired.add(key);
      } else {
        points.put(key, new WeightedPoint(effort.at(key), z.at(key)));
      }
    }
    if (!unpaired.isEmpty()) {
      problems.warn(
          "missing-data",
          effortPlace,
          "z or effort is missing for %s, which went unused; supply it, or choose other years",
          Wording.runs(z.key(), unpaired));
    }
    Set<Integer> surplus = new TreeSet<>(effort.values().keySet());
    surplus.removeAll(z.values().keySet());
    if (!surplus.isEmpty()) {
      problems.note(
          "data-left-over",
          effortPlace,
          "there is no z for %s, so that effort went unused",
          Wording.runs(z.key(), surplus));
    }
    return z.key();
  }

  private Computation line(String key, boolean exact) {
    problems.addFolded(warnings);
    Optional<MortalityOnEffort> fit = MortalityOnEffort.fit(List.copyOf(points.values()));
    if (fit.isEmpty()) {
      throw new ProblemException(
          "no-contrast",
          effortPlace,
          "there are not two different efforts, so M is undetermined; %s",
          REMEDY);
    }
    return progress -> result(fit.get(), key, exact);
  }

  private Result result(MortalityOnEffort fit, String key, boolean exact) {
    EstimateWithError m = fit.m();
    EstimateWithError q = fit.q();
    TableRows estimates =
        MortalityEstimateTable.estimates(List.of(), "m", "m_se", "q", "q_se", "r2", "n");
    estimates.add(m.value(), m.se(), q.value(), q.se(), fit.line().scatter().r2(), points.size());
    if (exact) {
      estimates.withhold(Optional.of("the line passes through both points"), "m_se", "q_se", "r2");
    }
    TableRows rows =
        MortalityEstimateTable.points(List.of(ColumnSpec.key(key)), "effort", "z", "f", "fitted");
    points.forEach(
        (at, point) -> rows.add(at, point.x(), point.y(), q.value() * point.x(), fit.z(point.x())));
    Result.Builder result = Result.builder().table(estimates).table(rows);
    // A slope that is negative leaves the intercept without a meaning.
    if (q.value() >= 0) {
      MortalityEstimateTable.unlessNegative(result, MortalityEstimateTable.M, m.value(), REMEDY);
    }
    MortalityEstimateTable.unlessNegative(result, MortalityEstimateTable.Q, q.value(), REMEDY);
    double most = points.values().stream().mapToDouble(WeightedPoint::x).max().orElseThrow();
    result.figure(
        MortalityEstimateTable.FIT,
        Axis.fromZero("Effort", Unit.NONE),
        Axis.fromZero("Z", Unit.NONE),
        CommonPanels.dots("", List.copyOf(points.values())),
        Mark.LINE.along("", new double[] {0, most}, fit::z));
    return result.status(Wording.count(points.size(), "point")).build();
  }
}
