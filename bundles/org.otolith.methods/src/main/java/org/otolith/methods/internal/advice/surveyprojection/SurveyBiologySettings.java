package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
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

/**
 * Reads weight, selection and maturity.
 *
 * @param numbers the fish by year and age, which need a weight only where they are above 0
 */
record SurveyBiologySettings(AgeMatrix numbers, Problems problems) {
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

  SurveyBiology read(Settings settings, boolean plusGroup) {
    Span years = numbers.years();
    Span ages = numbers.ages();
    AgeMatrix selection = proportion("selection", settings.get(SELECTION));
    Optional<AgeMatrix> maturity =
        settings.get(MATURITY).map(given -> proportion("maturity", given));
    YearAgeGrid weight = grid("weight", settings.get(WEIGHT));
    problems.stopOnErrors();
    if (cells().stream().noneMatch(cell -> isAbove0(selection, cell))) {
      throw new ProblemException(
          "nothing-fished",
          settings.place(SELECTION),
          "selection is 0 at all of ages %s, so nothing is fishable; correct it",
          ages);
    }
    List<YearAge> counted =
        cells().stream()
            .filter(cell -> isAbove0(numbers, cell))
            .filter(cell -> isAbove0(selection, cell) || isAbove0(maturity.orElse(selection), cell))
            .toList();
    require(weight, counted);
    problems.stopOnErrors();
    Set<Problem> zeros = new LinkedHashSet<>();
    for (YearAge cell : counted) {
      if (weight.at(cell.year(), cell.age()) == 0) {
        zeros.add(
            Problem.warning(
                "zero-weight",
                weight.placeOf(cell.year(), cell.age()),
                "weight is 0%s, so those fish add nothing to the biomass or the catch; supply their"
                    + " weight",
                describe(weight, cell)));
      }
    }
    problems.addFolded(List.copyOf(zeros));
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
    AgeMatrix.Cells known =
        (year, age) ->
            weight.at(year, age) > 0 || numbers.at(year, age) > 0
                ? weight.at(year, age)
                : Double.NaN;
    return new SurveyBiology(AgeMatrix.of(years, ages, known), selection, maturity);
  }

  private static boolean isAbove0(AgeMatrix values, YearAge cell) {
    return values.at(cell.year(), cell.age()) > 0;
  }

  private List<YearAge> cells() {
    return AgeMatrices.cells(numbers.years(), numbers.ages()).toList();
  }

  private YearAgeGrid grid(String name, LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid(name, YearAgeGrid.byAge(name, given, numbers.ages()));
    UnusedDataNotes.ages(grid, numbers.ages(), problems);
    grid.refuseNegatives(numbers.years(), numbers.ages(), problems);
    return grid;
  }

  private AgeMatrix proportion(String name, LocatedTable given) {
    YearAgeGrid grid = grid(name, given);
    String remedy =
        "if it is in percent, declare unit = percent, and otherwise scale it to a maximum of 1";
    UnaryOperator<String> message =
        share -> name + " is a proportion, and " + share + " is above 1; " + remedy;
    problems.addFolded(grid.faults(numbers.years(), numbers.ages(), share -> share > 1, message));
    require(grid, cells());
    return AgeMatrix.of(numbers.years(), numbers.ages(), grid::at);
  }

  /** Years and ages that are absent are named together, and each empty cell at its place. */
  private void require(YearAgeGrid grid, List<YearAge> needed) {
    List<Integer> years = new ArrayList<>();
    List<Integer> ages = new ArrayList<>();
    List<Integer> lackedYears = grid.lackedYears(numbers.years());
    List<Integer> lackedAges = grid.lackedAges(numbers.ages());
    Set<Problem> blanks = new LinkedHashSet<>();
    for (YearAge cell : needed) {
      if (lackedYears.contains(cell.year())) {
        years.add(cell.year());
      } else if (lackedAges.contains(cell.age())) {
        ages.add(cell.age());
      } else if (Double.isNaN(grid.at(cell.year(), cell.age()))) {
        blanks.add(
            Problem.error(
                "missing-value",
                grid.placeOf(cell.year(), cell.age()),
                "%s is missing%s; supply it",
                grid.name(),
                describe(grid, cell)));
      }
    }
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
