package org.otolith.methods.internal.advice.surveyprojection;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.SurveyBiology;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads weight, selection and maturity. */
final class SurveyBiologySettings {
  static final Declarations DECLARED = new Declarations();

  static final Setting<LocatedTable> WEIGHT =
      DECLARED.required(
          "weight",
          SettingTypes.series(Unit.KG),
          "Mean weight by age, or by year of survey and age. It may be missing where selection and"
              + " maturity are 0.");
  static final Setting<LocatedTable> SELECTION =
      DECLARED.required(
          "selection",
          SettingTypes.series(Unit.NONE),
          "The proportion of each age that the fishery's gear retains.");
  static final Setting<Optional<LocatedTable>> MATURITY =
      DECLARED.optional(
          "maturity",
          SettingTypes.series(Unit.NONE),
          "The proportion mature, for an index of spawning biomass.");

  private SurveyBiologySettings() {}

  /** Over the years and ages of these numbers. A weight is needed only where they are above 0. */
  static SurveyBiology read(
      Settings settings, AgeMatrix numbers, boolean plusGroup, Problems problems) {
    Span years = numbers.years();
    Span ages = numbers.ages();
    AgeMatrix selection = proportion("selection", settings.get(SELECTION), numbers, problems);
    Optional<AgeMatrix> maturity =
        settings.get(MATURITY).map(given -> proportion("maturity", given, numbers, problems));
    YearAgeGrid weight = grid("weight", settings.get(WEIGHT), numbers, problems);
    weight.refuseNegatives(years, ages, problems);
    problems.stopOnErrors();
    if (cells(numbers).noneMatch(cell -> selection.at(cell.year(), cell.age()) > 0)) {
      throw new ProblemException(
          "nothing-fished",
          settings.place(SELECTION),
          "selection is 0 at all of ages %s, so nothing is fishable; correct it",
          ages);
    }
    List<YearAge> counted =
        cells(numbers)
            .filter(
                cell ->
                    numbers.at(cell.year(), cell.age()) > 0
                        && selection.at(cell.year(), cell.age())
                                + maturity
                                    .map(mature -> mature.at(cell.year(), cell.age()))
                                    .orElse(0.0)
                            > 0)
            .toList();
    requireAll(weight, counted.stream(), problems);
    problems.stopOnErrors();
    problems.addFolded(
        counted.stream()
            .filter(cell -> weight.at(cell.year(), cell.age()) == 0)
            .map(
                cell ->
                    Problem.warning(
                        "zero-weight",
                        weight.placeOf(cell.year(), cell.age()),
                        "weight is 0%s, so those fish add nothing to the biomass or the catch;"
                            + " supply their weight",
                        describe(weight, cell)))
            .distinct()
            .toList());
    new DataScreening(weight, years, ages, problems).asWeights();
    if (plusGroup && !weight.ages().isEmpty() && weight.ages().last() > ages.last()) {
      problems.warn(
          "plus-group-weight",
          weight.place(),
          "weight goes on to age %s, but the whole plus group takes that of age %s; end the weights"
              + " with the mean of %s+",
          weight.ages().last(),
          ages.last(),
          ages.last());
    }
    // A survey that saw none of an age has no weight to give, and often writes 0.
    return new SurveyBiology(
        AgeMatrix.of(
            years,
            ages,
            (year, age) ->
                weight.at(year, age) > 0 || numbers.at(year, age) > 0
                    ? weight.at(year, age)
                    : Double.NaN),
        selection,
        maturity);
  }

  private static Stream<YearAge> cells(AgeMatrix numbers) {
    return AgeMatrices.cells(numbers.years(), numbers.ages());
  }

  private static YearAgeGrid grid(
      String name, LocatedTable given, AgeMatrix numbers, Problems problems) {
    YearAgeGrid grid = new YearAgeGrid(name, YearAgeGrid.byAge(name, given, numbers.ages()));
    UnusedDataNotes.ages(grid, numbers.ages(), problems);
    return grid;
  }

  private static AgeMatrix proportion(
      String name, LocatedTable given, AgeMatrix numbers, Problems problems) {
    YearAgeGrid grid = grid(name, given, numbers, problems);
    grid.refuseNegatives(numbers.years(), numbers.ages(), problems);
    problems.addFolded(
        grid.faults(
            numbers.years(),
            numbers.ages(),
            share -> share > 1,
            share ->
                name
                    + " is a proportion, and "
                    + share
                    + " is above 1; if it is in percent, declare unit = percent, and otherwise"
                    + " scale it to a maximum of 1"));
    requireAll(grid, cells(numbers), problems);
    return AgeMatrix.of(numbers.years(), numbers.ages(), grid::at);
  }

  /** Years and ages that are absent are named together, and each empty cell at its place. */
  private static void requireAll(YearAgeGrid grid, Stream<YearAge> needed, Problems problems) {
    SortedSet<Integer> years = new TreeSet<>();
    SortedSet<Integer> ages = new TreeSet<>();
    Set<Problem> blanks = new LinkedHashSet<>();
    needed
        .filter(cell -> Double.isNaN(grid.at(cell.year(), cell.age())))
        .forEach(
            cell -> {
              if (!grid.lackedYears(new Span(cell.year(), cell.year())).isEmpty()) {
                years.add(cell.year());
              } else if (!grid.lackedAges(new Span(cell.age(), cell.age())).isEmpty()) {
                ages.add(cell.age());
              } else {
                blanks.add(
                    Problem.error(
                        "missing-value",
                        grid.placeOf(cell.year(), cell.age()),
                        "%s is missing%s; supply it",
                        grid.name(),
                        describe(grid, cell)));
              }
            });
    if (!years.isEmpty()) {
      problems.error(
          "missing-value",
          grid.place(),
          "%s lacks %s; supply a value for each survey, or give it by age alone",
          grid.name(),
          Wording.runs(Column.YEAR, years));
    }
    if (!ages.isEmpty()) {
      problems.error(
          "missing-value",
          grid.place(),
          "%s lacks %s; supply a value for each age",
          grid.name(),
          Wording.runs(Column.AGE, ages));
    }
    problems.addFolded(List.copyOf(blanks));
  }

  private static String describe(YearAgeGrid grid, YearAge cell) {
    return (grid.ages().isEmpty() ? "" : " at age " + cell.age())
        + (grid.years().isEmpty() ? "" : " in " + cell.year());
  }
}
