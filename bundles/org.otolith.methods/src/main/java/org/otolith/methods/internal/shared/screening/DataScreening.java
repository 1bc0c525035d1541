package org.otolith.methods.internal.shared.screening;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Column;
import org.otolith.core.internal.observations.screening.OutlierDetector;
import org.otolith.core.internal.observations.screening.OutlierDetector.Outlier;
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

  /** Screens catches or indices at age. */
  public void asNumbers() {
    report(outliers.amongNumbers());
    reportRepeats(outliers.repeatedYears());
  }

  /** Screens weights at age. */
  public void asWeights() {
    asWeightsThatMayRepeat();
    reportRepeats(outliers.isolatedRepeats());
  }

  /** Screens weights at age for values out of line, and not for repeated years. */
  public void asWeightsThatMayRepeat() {
    report(Stream.concat(outliers.amongYears().stream(), outliers.amongAges().stream()).toList());
  }

  /** Screens landings or natural mortality, which may well be the same as the year before. */
  public void asLevels() {
    report(outliers.amongYears());
  }

  private void report(List<Outlier> cells) {
    problems.addFolded(outliers.apartFromSteps(cells).stream().map(this::outOfLine).toList());
    problems.addFolded(outliers.shifts(cells).stream().map(this::levelShift).toList());
  }

  private Problem levelShift(OutlierDetector.Shift shift) {
    double ratio = shift.ratio();
    String times = NumberText.rounded(Math.max(ratio, 1 / ratio), 2);
    return Problem.warning(
        "level-shift",
        placeOf(shift.year()),
        "%s%s%s is %s %s%s; check that all years are in one unit",
        grid.name(),
        shift.returns() ? " in " : " from ",
        shift.year(),
        "about " + times + " times " + (ratio > 1 ? "higher" : "lower") + " than in",
        shift.year() - 1,
        values.ages().size() == 1 ? "" : " at every age");
  }

  private Problem outOfLine(Outlier outlier) {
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
