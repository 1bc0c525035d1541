package org.otolith.methods.internal.shared.screening;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * Warns of the slips that show within one table: a value or a year out of line, or a year repeated.
 */
public final class DataScreening {
  private final YearAgeGrid grid;
  private final AgeMatrix values;
  private final OutlierDetector outliers;
  private final Problems problems;

  /** Looks at these years and ages, or at one where the table is not by year or not by age. */
  public DataScreening(YearAgeGrid grid, Span years, Span ages, Problems problems) {
    this.grid = grid;
    this.problems = problems;
    values =
        AgeMatrix.of(
            grid.years().isEmpty() ? new Span(years.first(), years.first()) : years,
            grid.ages().isEmpty() ? new Span(ages.first(), ages.first()) : ages,
            grid::at);
    outliers = new OutlierDetector(values);
  }

  /** For catches and indices at age. */
  public void asNumbers() {
    report(outliers.amongNumbers());
    reportRepeats(repeatedYears());
  }

  /** Weights are often held constant, so a repeat counts only in a series that otherwise moves. */
  public void asWeights() {
    report(Stream.concat(outliers.amongYears().stream(), outliers.amongAges().stream()).toList());
    List<Integer> repeated = repeatedYears();
    if (repeated.size() * 3 < values.years().size() - 1) {
      reportRepeats(
          repeated.stream()
              .filter(year -> !repeated.contains(year - 1) && !repeated.contains(year + 1))
              .toList());
    }
  }

  /** For landings and natural mortality, which may well be the same as the year before. */
  public void asLevels() {
    report(outliers.amongYears());
  }

  private void report(List<OutlierDetector.Outlier> cells) {
    List<OutlierDetector.Step> steps = outliers.steps();
    // One value far off also makes two steps, and a step makes the values beside it look far off.
    boolean single = values.ages().size() == 1;
    Set<Integer> stepYears =
        steps.stream().map(OutlierDetector.Step::year).collect(Collectors.toSet());
    Set<Integer> cellYears =
        cells.stream().map(one -> one.cell().year()).collect(Collectors.toSet());
    Set<YearAge> seen = new HashSet<>();
    problems.addFolded(
        cells.stream()
            .filter(
                one ->
                    seen.add(one.cell())
                        && (single
                            || !(stepYears.contains(one.cell().year())
                                || stepYears.contains(one.cell().year() + 1))))
            .map(this::outOfLine)
            .toList());
    List<Problem> years = new ArrayList<>();
    int next = 0;
    while (next < steps.size()) {
      OutlierDetector.Step step = steps.get(next++);
      boolean returns =
          next < steps.size()
              && steps.get(next).year() == step.year() + 1
              && (steps.get(next).ratio() > 1) != (step.ratio() > 1);
      next += returns ? 1 : 0;
      if (!single || !(cellYears.contains(step.year()) || cellYears.contains(step.year() - 1))) {
        years.add(
            Problem.warning(
                "level-shift",
                placeOf(step.year()),
                "%s%s%s is %s %s%s; check that all years are in one unit",
                grid.name(),
                returns ? " in " : " from ",
                step.year(),
                times(step.ratio()),
                step.year() - 1,
                single ? "" : " at every age"));
      }
    }
    problems.addFolded(years);
  }

  private Problem outOfLine(OutlierDetector.Outlier outlier) {
    YearAge cell = outlier.cell();
    double value = values.at(cell.year(), cell.age());
    return Problem.warning(
        grid.name().equals("catch_numbers") ? "catch-outlier" : "value-outlier",
        grid.placeOf(cell.year(), cell.age()),
        "%s%s%s is %s, where its neighbours suggest about %s; check for a slipped decimal point,"
            + " and acknowledge this warning if the value is right",
        grid.name(),
        grid.ages().isEmpty() ? "" : " at age " + cell.age(),
        grid.years().isEmpty() ? "" : " in " + cell.year(),
        NumberText.rounded(value, 6),
        NumberText.rounded(value / outlier.ratio(), 2));
  }

  private static String times(double ratio) {
    return "about "
        + NumberText.rounded(Math.max(ratio, 1 / ratio), 2)
        + " times "
        + (ratio > 1 ? "higher" : "lower")
        + " than in";
  }

  /** Those equal to the year before at every age. Zeros, and one value alone, repeat by chance. */
  private List<Integer> repeatedYears() {
    return values.years().stream()
        .skip(1)
        .filter(
            year ->
                values.ages().stream()
                        .allMatch(
                            age ->
                                Double.compare(values.at(year, age), values.at(year - 1, age)) == 0)
                    && values.ages().stream()
                            .mapToDouble(age -> values.at(year, age))
                            .filter(value -> value > 0)
                            .distinct()
                            .count()
                        > 1)
        .boxed()
        .toList();
  }

  private void reportRepeats(List<Integer> years) {
    if (!years.isEmpty()) {
      problems.warn(
          "repeated-year",
          placeOf(years.get(0)),
          "%s in %s is the same as in the year before at every age; check that no row was copied,"
              + " and acknowledge this warning if that is meant",
          grid.name(),
          Wording.runs(Column.YEAR, years));
    }
  }

  private Place placeOf(int year) {
    return grid.placeOf(year, values.ages().first());
  }
}
