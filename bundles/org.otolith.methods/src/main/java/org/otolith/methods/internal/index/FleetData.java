package org.otolith.methods.internal.index;

import java.util.List;
import java.util.Optional;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.methods.internal.screen.Screening;
import org.otolith.methods.internal.stock.Grid;

/**
 * One fleet's index, with the places of its cells.
 *
 * @param nameAt where its file names it
 */
public record FleetData(String name, Grid index, double start, double end, Place nameAt) {
  /** Where the spec gives it. */
  public Place place() {
    return index.place();
  }

  /**
   * The cells that a fit on the log scale can use at the stock's true ages. All others are
   * reported.
   *
   * @return empty if there are none
   */
  public Optional<Fleet> atTrueAges(Stock stock, Problems problems) {
    String fleet = "fleet \"" + name + "\"";
    if (index.ages().isEmpty()) {
      problems.warn(
          nameAt,
          fleet
              + " has no ages, so it is left out; choose the fleets to use, as in [tuning[\"A\"],"
              + " tuning[\"B\"]]");
      return Optional.empty();
    }
    List<Integer> years = index.years().stream().filter(stock.years()::contains).toList();
    List<Integer> ages =
        index.ages().stream()
            .filter(age -> stock.trueAges().contains(age) && !isPlusGroup(age))
            .toList();
    if (years.isEmpty() || ages.isEmpty()) {
      problems.warn(
          nameAt,
          fleet
              + " has nothing within the stock's years "
              + stock.years()
              + " and true ages "
              + stock.trueAges()
              + ", so it is left out; check that they line up");
      return Optional.empty();
    }
    Span usedYears = new Span(years.get(0), years.get(years.size() - 1));
    Span usedAges = new Span(ages.get(0), ages.get(ages.size() - 1));
    if (years.stream()
        .allMatch(year -> ages.stream().allMatch(age -> Double.isNaN(index.at(year, age))))) {
      problems.warn(
          nameAt,
          fleet
              + " is missing in every cell that could be used, so it is left out; supply it, or"
              + " drop the fleet");
      return Optional.empty();
    }
    reportUnused(fleet, stock, usedYears, usedAges, problems);
    index.refuseNegatives(usedYears, usedAges, problems);
    new Screening(index, usedYears, usedAges, problems).asNumbers();
    List<Problem> zeros = index.faults(usedYears, usedAges, number -> number == 0, number -> "");
    if (!zeros.isEmpty()) {
      problems.warn(
          zeros.get(0).place(),
          fleet
              + " is 0 in "
              + Wording.count(zeros.size(), "cell")
              + ", first here; 0 has no logarithm, so "
              + (zeros.size() == 1 ? "it is" : "they are")
              + " left out of the fit; drop an age that is often 0");
    }
    return Optional.of(new Fleet(name, AgeMatrix.of(usedYears, usedAges, index::at), start, end));
  }

  private boolean isPlusGroup(int age) {
    return index.hasPlusGroup() && age == index.ages().last();
  }

  private void reportUnused(
      String fleet, Stock stock, Span usedYears, Span usedAges, Problems problems) {
    List<Integer> years = index.years().stream().filter(year -> !usedYears.contains(year)).toList();
    if (!years.isEmpty()) {
      problems.warn(
          index.placeOf(years.get(0), usedAges.first()),
          fleet
              + " has "
              + Wording.runs(Column.YEAR, years)
              + " outside the catch's "
              + stock.years()
              + ", which went unused; filter the fleet by year to say that this is meant");
    }
    int last = index.ages().last();
    if (isPlusGroup(last) && stock.trueAges().contains(last)) {
      problems.warn(
          index.placeOf(usedYears.first(), last),
          fleet
              + " has a plus group at age "
              + last
              + ", which matches no one age of the stock and is left out; filter the fleet by age"
              + " to say that this is meant");
    }
    List<Integer> ages =
        index.ages().stream().filter(age -> !stock.trueAges().contains(age)).toList();
    if (!ages.isEmpty()) {
      problems.note(
          nameAt,
          fleet
              + " has "
              + Wording.runs(Column.AGE, ages)
              + " outside the stock's true ages "
              + stock.trueAges()
              + ", which went unused");
    }
  }
}
