package org.otolith.methods.internal.advice.surveyprojection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * The total catch by year.
 *
 * @param years those that lie between two surveys
 * @param interim the catches of the years after those, in order
 */
record AnnualCatches(YearAgeGrid grid, Span years, List<Double> interim) {

  static AnnualCatches read(Settings settings, SurveyIndexAtAge survey, Problems problems) {
    YearAgeGrid grid =
        new YearAgeGrid("catch", settings.get(SurveyIndexSettings.CATCH).orElseThrow());
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "catch must be a weight by year alone; give the total of each year");
    }
    Span between = survey.yearsBetweenSurveys();
    int first = Math.max(between.first(), grid.years().first());
    int last = Math.min(between.last(), grid.years().last());
    if (last < first) {
      throw new ProblemException(
          "outside-data",
          grid.place(),
          "the surveys lie around the catches of %s, and catch has none of those years; check that"
              + " they line up",
          between);
    }
    Span years = new Span(first, last);
    IntPredicate isMissing = year -> Double.isNaN(grid.inYear(year));
    int lastKnown = grid.yearSpan().stream().filter(isMissing.negate()).reduce(last, Math::max);
    Span needed =
        settings.blocks(ProjectionOptions.BLOCK).isEmpty() ? years : new Span(first, lastKnown);
    grid.refuseNegatives(needed, grid.labelAge(), problems);
    List<Problem> gaps = new ArrayList<>();
    for (int year : needed.where(isMissing)) {
      gaps.add(
          Problem.error(
              "missing-value",
              grid.placeOf(year),
              "catch is missing in %s; supply it, as 0 if nothing was caught",
              year));
    }
    problems.addFolded(gaps);
    problems.stopOnErrors();
    AnnualSeriesChecks.screen(grid, needed, problems);
    List<Integer> uncovered = between.where(year -> !years.contains(year));
    if (!uncovered.isEmpty()) {
      problems.warn(
          "missing-data",
          grid.place(),
          "catch lacks %s, so the surveys around them went unused in the lines; supply it, or"
              + " filter the index by year to say that this is meant",
          Wording.runs(Column.YEAR, uncovered));
    }
    UnusedDataNotes.years(grid, needed, problems);
    List<Integer> interim = needed.where(year -> year > last);
    return new AnnualCatches(grid, years, interim.stream().map(grid::inYear).toList());
  }
}
