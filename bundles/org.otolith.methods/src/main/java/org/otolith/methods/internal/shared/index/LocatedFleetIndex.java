package org.otolith.methods.internal.shared.index;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * One fleet's index, with the places of its cells.
 *
 * @param nameAt where its file names it
 * @param call the arguments of any fleet(...) around it
 */
public record LocatedFleetIndex(
    String name,
    YearAgeGrid index,
    double start,
    double end,
    Place nameAt,
    Optional<Settings> call) {
  /** Returns where the spec gives the index. */
  public Place place() {
    return index.place();
  }

  /**
   * Returns the cells that a fit on the log scale can use, and reports all others.
   *
   * @param sums whether the method can compare a plus group with the summed stock
   * @return empty if there are none
   */
  public Optional<Fleet> atAges(Stock stock, Span allowed, boolean sums, Problems problems) {
    if (index.ages().isEmpty()) {
      problems.warn(
          "index-left-out",
          nameAt,
          "%s has no ages, so it is left out; choose the fleets to use, as in [tuning[\"A\"],"
              + " tuning[\"B\"]]",
          title());
      return Optional.empty();
    }
    int plus = stock.ages().last();
    boolean gathers =
        sums && index.hasPlusGroup() && stock.hasPlusGroup() && index.ages().contains(plus);
    IntPredicate isTrueAge = age -> stock.trueAges().contains(age) && (sums || !isPlusGroup(age));
    IntPredicate isGathered = age -> gathers && age == plus;
    List<Integer> ages = index.ages().stream().filter(isTrueAge.or(isGathered)::test).toList();
    Optional<Span> years = usedYears(stock, allowed, ages, problems);
    if (years.isEmpty()) {
      return Optional.empty();
    }
    Span usedAges = new Span(ages.get(0), ages.get(ages.size() - 1));
    reportUnusedAges(stock, years.get(), usedAges, gathers, problems);
    screen(years.get(), usedAges, problems);
    if (gathers) {
      index.refuseNegatives(years.get(), new Span(plus, index.ages().last()), problems);
    }
    AgeMatrix.Cells values =
        (year, age) -> isGathered.test(age) ? sumFrom(year, age) : index.at(year, age);
    return Optional.of(new Fleet(name, AgeMatrix.of(years.get(), usedAges, values), start, end));
  }

  private double sumFrom(int year, int age) {
    return index.ages().tailSet(age).stream().mapToDouble(older -> index.at(year, older)).sum();
  }

  /** Returns an index without ages, as one column under this age. */
  public Optional<Fleet> aggregated(Stock stock, Span allowed, int age, Problems problems) {
    Optional<Span> years = usedYears(stock, allowed, List.of(age), problems);
    Span ages = new Span(age, age);
    years.ifPresent(used -> screen(used, ages, problems));
    return years.map(used -> new Fleet(name, AgeMatrix.of(used, ages, index::at), start, end));
  }

  private String title() {
    return "fleet \"" + name + "\"";
  }

  private Optional<Span> usedYears(
      Stock stock, Span allowed, List<Integer> ages, Problems problems) {
    List<Integer> years = index.years().stream().filter(allowed::contains).toList();
    if (years.isEmpty() || ages.isEmpty()) {
      problems.warn(
          "index-left-out",
          nameAt,
          "%s has nothing within the stock's years %s and true ages %s, so it is left out; check"
              + " that they line up",
          title(),
          stock.years(),
          stock.trueAges());
      return Optional.empty();
    }
    if (years.stream()
        .allMatch(year -> ages.stream().allMatch(age -> Double.isNaN(index.at(year, age))))) {
      problems.warn(
          "index-left-out",
          nameAt,
          "%s is missing in every cell that could be used, so it is left out; supply it, or drop"
              + " the fleet",
          title());
      return Optional.empty();
    }
    List<Integer> unused = index.years().stream().filter(year -> !allowed.contains(year)).toList();
    if (!unused.isEmpty()) {
      problems.warn(
          "index-outside-years",
          index.placeOf(unused.get(0), ages.get(0)),
          "%s has %s outside the catch's %s, which went unused; filter the fleet by year to say"
              + " that this is meant",
          title(),
          Wording.runs(Column.YEAR, unused),
          stock.years());
    }
    return Optional.of(new Span(years.get(0), years.get(years.size() - 1)));
  }

  private void screen(Span years, Span ages, Problems problems) {
    index.refuseNegatives(years, ages, problems);
    DataScreening screening = new DataScreening(index, years, ages, problems);
    if (index.ages().isEmpty()) {
      screening.asLevels();
    } else {
      screening.asNumbers();
    }
    List<Problem> zeros = index.faults(years, ages, number -> number == 0, number -> "");
    if (!zeros.isEmpty()) {
      problems.warn(
          "zero-index",
          zeros.get(0).place(),
          "%s is 0 in %s, first here; 0 has no logarithm, so %s left out of the fit; drop an age"
              + " that is often 0",
          title(),
          Wording.count(zeros.size(), "cell"),
          zeros.size() == 1 ? "it is" : "they are");
    }
  }

  private boolean isPlusGroup(int age) {
    return index.hasPlusGroup() && age == index.ages().last();
  }

  private void reportUnusedAges(
      Stock stock, Span usedYears, Span usedAges, boolean gathers, Problems problems) {

    int last = index.ages().last();
    if (isPlusGroup(last) && stock.trueAges().contains(last) && !usedAges.contains(last)) {
      problems.warn(
          "index-plus-group",
          index.placeOf(usedYears.first(), last),
          "%s has a plus group at age %s, which matches no one age of the stock and is left out;"
              + " filter the fleet by age to say that this is meant",
          title(),
          last);
    }
    List<Integer> ages =
        index.ages().stream()
            .filter(
                age -> !stock.trueAges().contains(age) && !(gathers && age >= stock.ages().last()))
            .toList();
    if (!ages.isEmpty()) {
      problems.note(
          "data-left-over",
          nameAt,
          "%s has %s outside the stock's true ages %s, which went unused",
          title(),
          Wording.runs(Column.AGE, ages),
          stock.trueAges());
    }
  }
}
