package org.otolith.methods.internal.observations.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.TableRows;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.mortality.CatchCurve;
import org.otolith.core.internal.statistics.EstimateWithError;
import org.otolith.core.internal.statistics.WeightedPoint;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Z as minus the slope of log numbers: within a year, along a cohort, or along a length group. */
final class CatchCurveEstimates {
  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<List<Double>>> LENGTHS =
      DECLARED.optional(
          "lengths",
          SettingTypes.some(SettingTypes.number(Unit.CM, Bounds.POSITIVE)),
          "The centre of each length group in the first year.");
  private static final Setting<Optional<Double>> WINDOW =
      DECLARED.optional(
          "window", SettingTypes.number(Unit.CM, Bounds.POSITIVE), "The width of a group.");
  private static final Setting<Optional<Double>> INCREMENT =
      DECLARED.optional(
          "increment", SettingTypes.number(Unit.CM, Bounds.NOT_NEGATIVE), "The growth in a year.");

  /** One count at its age or year, and what it is divided by. */
  private record Count(int x, double number, DoubleSupplier divisor, String where, Place place) {}

  /** The points of one curve, with the year, year class or length that it is of, if any. */
  private record Curve(Group group, List<Cell> key, String label, List<WeightedPoint> points) {}

  private final Settings step;
  private final Problems problems;
  private final boolean smallSample;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  CatchCurveEstimates(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    smallSample = step.get(MortalitySettings.SMALL_SAMPLE).orElse(false);
  }

  Computation withinYears() {
    NumbersAtAgeInput data = new NumbersAtAgeInput(step, problems);
    AgeMatrix.Cells divisor = divisor(data);
    for (Group group : data.groups.all()) {
      for (int year : data.years(group)) {
        List<Count> counts =
            data.ages.stream().mapToObj(age -> count(data, group, year, age, divisor)).toList();
        add(group, data.key(year), data.label(group, "year", year), counts);
      }
    }
    return computation(data.groups, data.yearKey(), ColumnSpec.AGE);
  }

  Computation alongCohorts() {
    NumbersAtAgeInput data = new NumbersAtAgeInput(step, problems);
    AgeMatrix.Cells divisor = divisor(data);
    int fewest = Math.min(3, data.ages.size());
    for (Group group : data.groups.all()) {
      SortedMap<Integer, List<Count>> cohorts = new TreeMap<>();
      for (int year : data.years(group)) {
        for (int age : data.ages) {
          int born = data.hasYears() ? year - age : year;
          Count count = count(data, group, born + age, age, divisor);
          cohorts.computeIfAbsent(born, cohort -> new ArrayList<>()).add(count);
        }
      }
      cohorts.values().removeIf(counts -> counts.size() < fewest);
      cohorts.forEach(
          (born, counts) ->
              add(group, data.key(born), data.label(group, "year class", born), counts));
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
        data.groups, data.yearKey().map(year -> ColumnSpec.key("year_class")), ColumnSpec.AGE);
  }

  /** Checks that the numbers suit a curve, and returns what each is divided by. */
  private AgeMatrix.Cells divisor(NumbersAtAgeInput data) {
    data.refusePlusGroup();
    if (smallSample && !data.mayBeCounts()) {
      problems.error(
          "conflicting-settings",
          step.place(MortalitySettings.SMALL_SAMPLE),
          "small_sample is for counts of single fish, and these numbers are raised; remove it");
    }
    EffortOrStrengthDivisor effort =
        new EffortOrStrengthDivisor(step, MortalitySettings.EFFORT, data.hasYears());
    EffortOrStrengthDivisor strength =
        new EffortOrStrengthDivisor(step, MortalitySettings.RECRUITMENT, data.hasYears());
    return (year, age) -> effort.at(year, age) * strength.at(year - age, age);
  }

  private static Count count(
      NumbersAtAgeInput data, Group group, int year, int age, AgeMatrix.Cells divisor) {
    YearAgeGrid grid = data.grid(group);
    Place place = grid.placeOf(year, age);
    return new Count(
        age, grid.at(year, age), () -> divisor.at(year, age), data.cell(year, age), place);
  }

  Computation alongLengths() {
    FrequencySeries numbers =
        FrequencySeries.fishAtLength(step.get(MortalitySettings.NUMBERS).orElseThrow(), problems);
    double[] years = years(numbers);
    RecordGroups groups =
        numbers.groups(numbers.keys(Column.YEAR), MortalityEstimateTable.TAKEN, problems);
    EffortOrStrengthDivisor effort =
        new EffortOrStrengthDivisor(step, MortalitySettings.EFFORT, true);
    double width = numbers.width();
    double window = step.get(WINDOW).orElseThrow();
    double increment = step.get(INCREMENT).orElseThrow();
    for (Group group : groups.all()) {
      SortedMap<Integer, List<WeightedPoint>> byYear = new TreeMap<>();
      for (int row : group.rows().toArray()) {
        WeightedPoint count = new WeightedPoint(numbers.at(row), numbers.number(row));
        byYear.computeIfAbsent((int) years[row], year -> new ArrayList<>()).add(count);
      }
      MortalitySettings.requireYears(step, byYear.keySet(), group.about());
      int first = step.get(MortalitySettings.YEARS).map(Span::first).orElse(byYear.firstKey());
      byYear.keySet().removeIf(year -> !MortalitySettings.usesYear(step, year));
      for (double start : new TreeSet<>(step.get(LENGTHS).orElseThrow())) {
        List<Count> counts = new ArrayList<>();
        byYear.forEach(
            (year, classes) -> {
              double centre = start + (year - first) * increment;
              double number = CatchCurve.inWindow(classes, width, centre, window);
              String where = NumberText.rounded(centre, 6) + " cm in " + year;
              counts.add(
                  new Count(year, number, () -> effort.at(year, 0), where, step.place(LENGTHS)));
            });
        String label = group.labelWith(NumberText.exact(start) + " cm in " + first);
        add(group, List.of(Cell.of(start)), label, counts);
      }
    }
    return computation(groups, Optional.of(FrequencySeries.LENGTH_KEY), ColumnSpec.YEAR);
  }

  /** Checks that numbers at length can be followed over time, and returns the year of each row. */
  private double[] years(FrequencySeries numbers) {
    Place place = step.place(MortalitySettings.NUMBERS);
    if (Double.isNaN(numbers.width())) {
      throw new ProblemException(
          "too-few-data",
          place,
          "numbers has one length alone, so the width of its classes is unknown; give the"
              + " neighbouring classes too");
    }
    Optional<Column> column = numbers.records().table().key(Column.YEAR);
    if (column.isEmpty()) {
      throw new ProblemException(
          "wrong-shape",
          place,
          "length_curve follows fish over time; give numbers by year and length");
    }
    Bounds years = new Bounds(NumberText::isYear, "that is a year");
    return numbers.records().numbers(column.get(), years, problems);
  }

  private void add(Group group, List<Cell> key, String label, List<Count> counts) {
    boolean dropZeros =
        step.get(MortalitySettings.ZEROS).equals(Optional.of(MortalitySettings.Zeros.DROP));
    String start = group.about() + "numbers is ";
    List<WeightedPoint> points = new ArrayList<>();
    for (Count count : counts) {
      if (count.number > 0) {
        points.add(
            CatchCurve.point(count.x, count.number, count.divisor.getAsDouble(), smallSample));
      } else if (Double.isNaN(count.number)) {
        warnings.add(
            Problem.warning(
                "missing-data",
                count.place,
                "%smissing at %s, so the curve leaves it out; supply it, or choose other ages",
                start,
                count.where));
      } else {
        String template =
            dropZeros
                ? "%s0 at %s, which has no logarithm, so the curve leaves it out and Z is too low;"
                    + " choose a shorter range, or acknowledge this"
                : "%s0 at %s, which has no logarithm, so the curve ends before it; choose a shorter"
                    + " range, or set zeros = drop";
        warnings.add(Problem.warning("zero-catch", count.place, template, start, count.where));
        if (!dropZeros) {
          break;
        }
      }
    }
    curves.add(new Curve(group, key, label, points));
  }

  private Computation computation(RecordGroups groups, Optional<ColumnSpec> key, ColumnSpec along) {
    problems.addFolded(warnings);
    List<ColumnSpec> keys = new ArrayList<>(groups.keys());
    key.ifPresent(keys::add);
    keys.add(along);
    Axis x = along.equals(ColumnSpec.AGE) ? Axis.AGE : Axis.YEAR;
    return progress -> {
      MortalityEstimateTable rates = new MortalityEstimateTable(step);
      TableRows rows = MortalityEstimateTable.points(keys, "log_index", "fitted");
      List<PlotPanel> panels = new ArrayList<>();
      for (Curve curve : curves) {
        Optional<CatchCurve> found = CatchCurve.fit(curve.points);
        int size = curve.points.size();
        if (found.isEmpty()) {
          rates.add(
              curve.group,
              curve.key,
              EstimateWithError.NONE,
              Double.NaN,
              size,
              Double.NaN,
              Double.NaN);
          continue;
        }
        CatchCurve fit = found.get();
        rates.add(curve.group, curve.key, fit.z(), fit.r2(), size, fit.ends()[0], fit.ends()[1]);
        List<Cell> cells = curve.group.keyWith(curve.key.toArray(Cell[]::new));
        curve.points.forEach(point -> rows.add(cells, point.x(), point.y(), fit.fitted(point.x())));
        PlotLayer dots = CommonPanels.dots("", curve.points);
        PlotLayer line = Mark.LINE.along("", fit.ends(), fit::fitted);
        panels.add(PlotPanel.of(curve.label, x, Axis.free("Log index", Unit.NONE), dots, line));
      }
      remarks.forEach(rates.result::remark);
      rates.write(groups, key, "r2", "n", "first", "last").table(rows);
      return rates.result.figure(MortalityEstimateTable.FIT, CommonPanels.shown(panels)).build();
    };
  }
}
