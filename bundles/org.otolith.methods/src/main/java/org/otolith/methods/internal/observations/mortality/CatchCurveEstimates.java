package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.AgeSampleSurvival;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.PolynomialFit;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** Z as minus the slope of log numbers: within a year, along a cohort, or along a length group. */
final class CatchCurveEstimates {
  /** One count at its age or year, and what it is divided by. */
  private record Count(int x, double number, DoubleSupplier divisor, String where, Place place) {}

  private record Curve(
      RecordGroups.Group group, List<Cell> key, String label, List<WeightedPoint> points) {}

  private final Settings step;
  private final Problems problems;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  CatchCurveEstimates(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
  }

  Computation withinYears() {
    NumbersAtAgeInput data = new NumbersAtAgeInput(step, problems);
    Function<RecordGroups.Group, BiFunction<Integer, Integer, Count>> counts = counts(data);
    for (RecordGroups.Group group : data.groups().all()) {
      data.years(group)
          .forEach(
              year ->
                  add(
                      group,
                      data.key(year),
                      data.label(group, "year", year),
                      data.ages().stream()
                          .mapToObj(age -> counts.apply(group).apply(year, age))
                          .toList()));
    }
    return computation(data.groups(), data.yearKey(), ColumnSpec.AGE);
  }

  Computation alongCohorts() {
    NumbersAtAgeInput data = new NumbersAtAgeInput(step, problems);
    Function<RecordGroups.Group, BiFunction<Integer, Integer, Count>> counts = counts(data);
    Span ages = data.ages();
    int fewest = Math.min(3, ages.size());
    for (RecordGroups.Group group : data.groups().all()) {
      List<Integer> years = data.years(group);
      int[] cohorts =
          data.hasYears()
              ? years.stream()
                  .flatMapToInt(year -> ages.stream().map(age -> year - age))
                  .sorted()
                  .distinct()
                  .toArray()
              : new int[] {NumbersAtAgeInput.NO_YEAR};
      for (int born : cohorts) {
        List<Count> own =
            ages.stream()
                .filter(age -> !data.hasYears() || years.contains(born + age))
                .mapToObj(age -> counts.apply(group).apply(born + age, age))
                .toList();
        if (own.size() >= fewest) {
          add(group, data.key(born), data.label(group, "year class", born), own);
        }
      }
    }
    if (curves.isEmpty()) {
      throw new ProblemException(
          "too-few-data",
          step.place(MortalitySettings.NUMBERS),
          "no year class is seen at %s of these ages; add years, or use catch_curve",
          fewest);
    }
    if (data.hasYears()) {
      remarks.add(
          "Year classes that are seen at fewer than " + fewest + " of the ages are left out.");
    }
    return computation(
        data.groups(), data.yearKey().map(any -> ColumnSpec.key("year_class")), ColumnSpec.AGE);
  }

  /** A group's count by year and age. */
  private Function<RecordGroups.Group, BiFunction<Integer, Integer, Count>> counts(
      NumbersAtAgeInput data) {
    data.refusePlusGroup();
    if (step.get(MortalitySettings.SMALL_SAMPLE).orElse(false)
        && data.unit() != Unit.NONE
        && data.unit() != Unit.FISH) {
      problems.error(
          "conflicting-settings",
          step.place(MortalitySettings.SMALL_SAMPLE),
          "small_sample is for counts of single fish, and these numbers are raised; remove it");
    }
    EffortOrStrengthDivisor effort =
        new EffortOrStrengthDivisor(step, MortalitySettings.EFFORT, data.hasYears());
    EffortOrStrengthDivisor strength =
        new EffortOrStrengthDivisor(step, MortalitySettings.RECRUITMENT, data.hasYears());
    return group ->
        (year, age) ->
            new Count(
                age,
                data.grid(group).at(year, age),
                () -> effort.at(year, age) * strength.at(year - age, age),
                data.cell(year, age),
                data.grid(group).placeOf(year, age));
  }

  Computation alongLengths() {
    FrequencySeries numbers = atLength();
    Column column =
        numbers
            .records()
            .table()
            .key(Column.YEAR)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "wrong-shape",
                        step.place(MortalitySettings.NUMBERS),
                        "length_curve follows fish over time; give numbers by year and length"));
    double[] years =
        numbers
            .records()
            .numbers(
                column,
                Unit.NONE,
                new Bounds(NumberText::isYear, "that is a year"),
                true,
                problems);
    RecordGroups groups =
        numbers.groups(
            numbers.keys(Column.YEAR),
            List.of(MortalityEstimateTable.ESTIMATES, MortalityEstimateTable.POINTS),
            problems);
    EffortOrStrengthDivisor effort =
        new EffortOrStrengthDivisor(step, MortalitySettings.EFFORT, true);
    for (RecordGroups.Group group : groups.all()) {
      SortedMap<Integer, List<Integer>> byYear =
          group
              .rows()
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      row -> (int) years[row], TreeMap::new, Collectors.toList()));
      NumbersAtAgeInput.requireYears(step, new TreeSet<>(byYear.keySet()), group.label());
      Span span =
          step.get(MortalitySettings.YEARS).orElse(new Span(byYear.firstKey(), byYear.lastKey()));
      for (double start :
          step.get(MortalitySettings.LENGTHS).orElseThrow().stream().sorted().distinct().toList()) {
        List<Count> counts = new ArrayList<>();
        byYear
            .subMap(span.first(), span.last() + 1)
            .forEach(
                (year, rows) -> {
                  double centre =
                      start
                          + (year - span.first())
                              * step.get(MortalitySettings.INCREMENT).orElseThrow();
                  counts.add(
                      new Count(
                          year,
                          window(numbers, rows, centre),
                          () -> effort.at(year, 0),
                          NumberText.rounded(centre, 6) + " cm in " + year,
                          step.place(MortalitySettings.LENGTHS)));
                });
        add(
            group,
            List.of(Cell.of(start)),
            (group.label().isEmpty() ? "" : group.label() + ", ")
                + NumberText.exact(start)
                + " cm in "
                + span.first(),
            counts);
      }
    }
    return computation(groups, Optional.of(FrequencySeries.LENGTH_KEY), ColumnSpec.YEAR);
  }

  /**
   * The mean number in a class within the window. A class that it cuts counts in part, and one that
   * is not listed is empty.
   */
  private double window(FrequencySeries numbers, List<Integer> rows, double centre) {
    double half = step.get(MortalitySettings.WINDOW).orElseThrow() / 2;
    double width = numbers.width();
    return rows.stream()
            .mapToDouble(
                row ->
                    numbers.number(row)
                        * Math.max(
                            0,
                            FrequencySeries.tidy(
                                Math.min(centre + half, numbers.at(row) + width / 2)
                                    - Math.max(centre - half, numbers.at(row) - width / 2))))
            .sum()
        / (2 * half);
  }

  private void add(RecordGroups.Group group, List<Cell> key, String label, List<Count> counts) {
    Optional<MortalitySettings.Zeros> zeros = step.get(MortalitySettings.ZEROS);
    List<WeightedPoint> points = new ArrayList<>();
    for (Count count : counts) {
      String start = RecordGroups.about(group.label()) + "numbers is ";
      if (count.number > 0) {
        points.add(
            new WeightedPoint(
                count.x,
                AgeSampleSurvival.logCount(
                        count.number, step.get(MortalitySettings.SMALL_SAMPLE).orElse(false))
                    - Math.log(count.divisor.getAsDouble())));
      } else if (Double.isNaN(count.number)) {
        warnings.add(
            Problem.warning(
                "missing-data",
                count.place,
                "%smissing at %s, so the curve leaves it out; supply it, or choose other ages",
                start,
                count.where));
      } else if (zeros.orElse(MortalitySettings.Zeros.STOP) == MortalitySettings.Zeros.STOP) {
        warnings.add(
            Problem.warning(
                "zero-catch",
                count.place,
                "%s0 at %s, which has no logarithm, so the curve ends before it; choose a shorter"
                    + " range, or set zeros = drop",
                start,
                count.where));
        break;
      } else {
        warnings.add(
            Problem.warning(
                "zero-catch",
                count.place,
                "%s0 at %s, which has no logarithm, so the curve leaves it out and Z is too low;"
                    + " choose a shorter range, or acknowledge this",
                start,
                count.where));
      }
    }
    curves.add(new Curve(group, key, label, points));
  }

  private Computation computation(RecordGroups groups, Optional<ColumnSpec> own, ColumnSpec along) {
    problems.addFolded(warnings);
    return progress -> {
      MortalityEstimateTable rates = new MortalityEstimateTable(step);
      TableRows rows =
          MortalityEstimateTable.rows(
              MortalityEstimateTable.POINTS,
              Stream.of(groups.keys().stream(), own.stream(), Stream.of(along))
                  .flatMap(keys -> keys)
                  .toList(),
              "log_index",
              "fitted");
      List<PlotPanel> panels = new ArrayList<>();
      for (Curve curve : curves) {
        List<WeightedPoint> points = curve.points;
        Optional<PolynomialFit> line = PolynomialFit.of(points, 1);
        if (line.isEmpty()) {
          rates.add(
              curve.group,
              curve.key,
              EstimateWithError.NONE,
              Double.NaN,
              points.size(),
              Double.NaN,
              Double.NaN);
          continue;
        }
        PolynomialFit fit = line.get();
        double[] ends = {points.get(0).x(), points.get(points.size() - 1).x()};
        rates.add(
            curve.group,
            curve.key,
            fit.coefficient(1).times(-1),
            fit.scatter().r2(),
            points.size(),
            ends[0],
            ends[1]);
        points.forEach(
            point ->
                rows.add(
                    List.of(curve.group.row(curve.key.toArray(Cell[]::new))),
                    point.x(),
                    point.y(),
                    fit.at(point.x()).value()));
        panels.add(
            PlotPanel.of(
                curve.label,
                along.equals(ColumnSpec.AGE) ? Axis.AGE : Axis.YEAR,
                Axis.free("Log index", Unit.NONE),
                CommonPanels.dots("", points),
                Mark.LINE.along("", ends, x -> fit.at(x).value())));
      }
      remarks.forEach(rates.result()::remark);
      return rates
          .write(groups.keys(), own, "r2", "n", "first", "last")
          .table(rows)
          .figure(MortalityEstimateTable.FIT, CommonPanels.shown(panels))
          .build();
    };
  }

  private FrequencySeries atLength() {
    FrequencySeries numbers =
        new FrequencySeries(
                MortalitySettings.NUMBERS.name(),
                step.get(MortalitySettings.NUMBERS).orElseThrow(),
                FrequencySeries.LENGTH,
                true,
                problems)
            .ofFish();
    if (Double.isNaN(numbers.width())) {
      throw new ProblemException(
          "too-few-data",
          step.place(MortalitySettings.NUMBERS),
          "numbers has one length alone, so the width of its classes is unknown; give the"
              + " neighbouring classes too");
    }
    return numbers;
  }
}
