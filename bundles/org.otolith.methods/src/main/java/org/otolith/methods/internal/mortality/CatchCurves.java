package org.otolith.methods.internal.mortality;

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
import org.otolith.core.internal.biology.Datum;
import org.otolith.core.internal.biology.Estimated;
import org.otolith.core.internal.biology.PolynomialFit;
import org.otolith.core.internal.mortality.AgeSample;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Rows;
import org.otolith.methods.internal.frequency.Frequencies;
import org.otolith.methods.internal.output.Cells;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.Groups;

/** Z as minus the slope of log numbers: within a year, along a cohort, or along a length group. */
final class CatchCurves {
  /** One count at its age or year, and what it is divided by. */
  private record Count(int x, double number, DoubleSupplier divisor, String where, Place place) {}

  private record Curve(Groups.Group group, List<Cell> key, String label, List<Datum> points) {}

  private final Settings step;
  private final Problems problems;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  CatchCurves(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
  }

  Computation withinYears() {
    AtAge data = new AtAge(step, problems);
    Function<Groups.Group, BiFunction<Integer, Integer, Count>> counts = counts(data);
    for (Groups.Group group : data.groups().all()) {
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
    AtAge data = new AtAge(step, problems);
    Function<Groups.Group, BiFunction<Integer, Integer, Count>> counts = counts(data);
    Span ages = data.ages();
    int fewest = Math.min(3, ages.size());
    for (Groups.Group group : data.groups().all()) {
      List<Integer> years = data.years(group);
      int[] cohorts =
          data.hasYears()
              ? years.stream()
                  .flatMapToInt(year -> ages.stream().map(age -> year - age))
                  .sorted()
                  .distinct()
                  .toArray()
              : new int[] {AtAge.NO_YEAR};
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
          step.place(Inputs.NUMBERS),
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
  private Function<Groups.Group, BiFunction<Integer, Integer, Count>> counts(AtAge data) {
    data.refusePlusGroup();
    if (step.get(Inputs.SMALL_SAMPLE).orElse(false)
        && data.unit() != Unit.NONE
        && data.unit() != Unit.FISH) {
      problems.error(
          "conflicting-settings",
          step.place(Inputs.SMALL_SAMPLE),
          "small_sample is for counts of single fish, and these numbers are raised; remove it");
    }
    Divisor effort = new Divisor(step, Inputs.EFFORT, data.hasYears());
    Divisor strength = new Divisor(step, Inputs.RECRUITMENT, data.hasYears());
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
    Frequencies numbers = atLength();
    Column column =
        numbers
            .records()
            .table()
            .key(Column.YEAR)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "wrong-shape",
                        step.place(Inputs.NUMBERS),
                        "length_curve follows fish over time; give numbers by year and length"));
    double[] years =
        numbers
            .records()
            .numbers(
                column, Unit.NONE, new Bounds(Numbers::isYear, "that is a year"), true, problems);
    Groups groups =
        numbers.groups(numbers.keys(Column.YEAR), List.of(Rates.ESTIMATES, Rates.POINTS), problems);
    Divisor effort = new Divisor(step, Inputs.EFFORT, true);
    for (Groups.Group group : groups.all()) {
      SortedMap<Integer, List<Integer>> byYear =
          group
              .rows()
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      row -> (int) years[row], TreeMap::new, Collectors.toList()));
      AtAge.requireYears(step, new TreeSet<>(byYear.keySet()), group.label());
      Span span = step.get(Inputs.YEARS).orElse(new Span(byYear.firstKey(), byYear.lastKey()));
      for (double start :
          step.get(Inputs.LENGTHS).orElseThrow().stream().sorted().distinct().toList()) {
        List<Count> counts = new ArrayList<>();
        byYear
            .subMap(span.first(), span.last() + 1)
            .forEach(
                (year, rows) -> {
                  double centre =
                      start + (year - span.first()) * step.get(Inputs.INCREMENT).orElseThrow();
                  counts.add(
                      new Count(
                          year,
                          window(numbers, rows, centre),
                          () -> effort.at(year, 0),
                          Numbers.rounded(centre, 6) + " cm in " + year,
                          step.place(Inputs.LENGTHS)));
                });
        add(
            group,
            List.of(Cell.of(start)),
            (group.label().isEmpty() ? "" : group.label() + ", ")
                + Numbers.exact(start)
                + " cm in "
                + span.first(),
            counts);
      }
    }
    return computation(groups, Optional.of(Frequencies.LENGTH_KEY), ColumnSpec.YEAR);
  }

  /**
   * The mean number in a class within the window. A class that it cuts counts in part, and one that
   * is not listed is empty.
   */
  private double window(Frequencies numbers, List<Integer> rows, double centre) {
    double half = step.get(Inputs.WINDOW).orElseThrow() / 2;
    double width = numbers.width();
    return rows.stream()
            .mapToDouble(
                row ->
                    numbers.number(row)
                        * Math.max(
                            0,
                            Frequencies.tidy(
                                Math.min(centre + half, numbers.at(row) + width / 2)
                                    - Math.max(centre - half, numbers.at(row) - width / 2))))
            .sum()
        / (2 * half);
  }

  private void add(Groups.Group group, List<Cell> key, String label, List<Count> counts) {
    Optional<Inputs.Zeros> zeros = step.get(Inputs.ZEROS);
    List<Datum> points = new ArrayList<>();
    for (Count count : counts) {
      String start = Groups.about(group.label()) + "numbers is ";
      if (count.number > 0) {
        points.add(
            new Datum(
                count.x,
                AgeSample.logCount(count.number, step.get(Inputs.SMALL_SAMPLE).orElse(false))
                    - Math.log(count.divisor.getAsDouble())));
      } else if (Double.isNaN(count.number)) {
        warnings.add(
            Problem.warning(
                "missing-data",
                count.place,
                "%smissing at %s, so the curve leaves it out; supply it, or choose other ages",
                start,
                count.where));
      } else if (zeros.orElse(Inputs.Zeros.STOP) == Inputs.Zeros.STOP) {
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

  private Computation computation(Groups groups, Optional<ColumnSpec> own, ColumnSpec along) {
    problems.addFolded(warnings);
    return progress -> {
      Rates rates = new Rates(step);
      Rows rows =
          Rates.rows(
              Rates.POINTS,
              Stream.of(groups.keys().stream(), own.stream(), Stream.of(along))
                  .flatMap(keys -> keys)
                  .toList(),
              "log_index",
              "fitted");
      List<Panel> panels = new ArrayList<>();
      for (Curve curve : curves) {
        List<Datum> points = curve.points;
        Optional<PolynomialFit> line = PolynomialFit.of(points, 1);
        if (line.isEmpty()) {
          rates.add(
              curve.group,
              curve.key,
              Estimated.NONE,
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
                    Cells.of(
                        List.of(curve.group.row(curve.key.toArray(Cell[]::new))),
                        point.x(),
                        point.y(),
                        fit.at(point.x()).value())));
        panels.add(
            Panel.of(
                curve.label,
                along.equals(ColumnSpec.AGE) ? Axis.AGE : Axis.YEAR,
                Axis.free("Log index", Unit.NONE),
                Panels.dots("", points),
                Layer.along(ends, Layer.Mark.LINE, "", x -> fit.at(x).value())));
      }
      remarks.forEach(rates.result()::remark);
      return rates
          .write(groups.keys(), own, "r2", "n", "first", "last")
          .table(rows)
          .figure(Rates.FIT, Panels.shown(panels))
          .build();
    };
  }

  private Frequencies atLength() {
    Frequencies numbers =
        new Frequencies(
                Inputs.NUMBERS.name(),
                step.get(Inputs.NUMBERS).orElseThrow(),
                Frequencies.LENGTH,
                true,
                problems)
            .ofFish();
    if (Double.isNaN(numbers.width())) {
      throw new ProblemException(
          "too-few-data",
          step.place(Inputs.NUMBERS),
          "numbers has one length alone, so the width of its classes is unknown; give the"
              + " neighbouring classes too");
    }
    return numbers;
  }
}
