package org.otolith.methods.internal.advice.datalimited;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.api.internal.fit.CoreProblemLocator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.datalimited.CohortCatchRatios;
import org.otolith.core.internal.advice.datalimited.EffortSeries;
import org.otolith.core.internal.advice.datalimited.RecruitCatchFromIndex;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * Reads the catch at the first age in the years ahead, as it would be at the last year's effort.
 */
final class RecruitCatchSettings {
  /** A catch this many times the highest so far is more likely the size of the year class. */
  private static final double SUSPECT = 2;

  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<LocatedTable>> CATCH =
      DECLARED.optional(
          "recruits",
          SettingTypes.series(Unit.THOUSANDS),
          "The catch at the first age in the two years ahead, at the last year's effort: a number,"
              + " or by year. It is not the number in the sea.");
  static final Setting<Optional<LocatedTable>> INDEX =
      DECLARED.optional(
          "recruit_index",
          SettingTypes.TABLE,
          "Instead, an index of the first age by year, in any unit. It must overlap the catch, and"
              + " may go on into the years ahead.");

  private RecruitCatchSettings() {}

  static Map<Integer, Double> read(
      Settings settings,
      CohortCatchRatios ratios,
      EffortSeries effort,
      List<String> remarks,
      Problems problems) {
    if (settings.get(CATCH).isPresent() == settings.get(INDEX).isPresent()) {
      throw new ProblemException(
          "missing-setting",
          settings.place(),
          "status_quo_tac needs the first age of the years ahead from one source; give either"
              + " recruits, as a catch in numbers, or recruit_index");
    }
    return settings
        .get(CATCH)
        .map(given -> given(given, ratios, effort, problems))
        .orElseGet(
            () -> indexed(settings.get(INDEX).orElseThrow(), ratios, effort, remarks, problems));
  }

  private static Map<Integer, Double> given(
      LocatedTable given, CohortCatchRatios ratios, EffortSeries effort, Problems problems) {
    Stock stock = ratios.stock();
    Map<Integer, Double> recruits =
        ValuesByAgeOrYear.year("recruits", given, ratios.ahead(), Bounds.NOT_NEGATIVE, problems);
    double highest =
        stock.years().stream()
            .filter(year -> EffortSettings.isFished(stock, year))
            .mapToDouble(
                year ->
                    stock.catchNumbers().at(year, stock.ages().first())
                        * effort.at(stock.years().last())
                        / effort.at(year))
            .max()
            .orElseThrow();
    if (Collections.max(recruits.values()) > SUSPECT * highest) {
      problems.warn(
          "doubtful-scale",
          given.place(),
          "recruits is over twice the highest catch at age %s so far, which is %s thousands at the"
              + " last year's effort; give a catch, or pass numbers in the sea as recruit_index",
          stock.ages().first(),
          NumberText.rounded(highest, 4));
    }
    return recruits;
  }

  private static Map<Integer, Double> indexed(
      LocatedTable given,
      CohortCatchRatios ratios,
      EffortSeries effort,
      List<String> remarks,
      Problems problems) {
    Stock stock = ratios.stock();
    YearAgeGrid grid = SingleIndexReader.of("recruit_index", given);
    if (grid.years().isEmpty() || grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "recruit_index must be a series by year alone; give one, or pick an age, as in x[age ="
              + " %s]",
          stock.ages().first());
    }

    Span years = new Span(stock.years().first(), ratios.ahead().last());
    grid.refuseNegatives(years, grid.labelAge(), problems);
    problems.stopOnErrors();
    problems.addFolded(
        grid.faults(stock.years(), grid.labelAge(), index -> index == 0, index -> "").stream()
            .map(
                zero ->
                    Problem.warning(
                        "zero-index",
                        zero.place(),
                        "recruit_index is 0 here; 0 has no logarithm, so this year is left out of"
                            + " its scale; correct it if it is a missing value"))
            .toList());
    UnusedDataNotes.years(grid, years, problems);
    RecruitCatchFromIndex index =
        CoreProblemLocator.at(
            grid.place(), "", () -> RecruitCatchFromIndex.fit(stock, effort, grid::inYear));
    List<Integer> lacked =
        ratios.ahead().stream().filter(year -> Double.isNaN(grid.inYear(year))).boxed().toList();
    if (!lacked.isEmpty()) {
      String assumed =
          " lacks "
              + Wording.runs(Column.YEAR, lacked)
              + ", so its geometric mean of "
              + NumberText.rounded(index.usual(), 4)
              + " stands in";
      remarks.add("The recruit index" + assumed + ".");
      problems.note("data-left-over", grid.place(), "recruit_index%s", assumed);
    }
    return ratios.ahead().stream()
        .boxed()
        .collect(Collectors.toMap(year -> year, year -> index.catchAt(grid.inYear(year))));
  }
}
