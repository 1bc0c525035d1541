package org.otolith.methods.internal.advice.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.surveyprojection.SurveyIndexAtAge;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * The total catch by year.
 *
 * @param years those that lie between two surveys
 * @param interim the catches of the years after those, in order
 */
record AnnualCatches(YearAgeGrid grid, Span years, List<Double> interim) {
  static final Setting<Optional<LocatedTable>> SETTING =
      Setting.optional(
          "catch",
          SettingTypes.series(Unit.T),
          "The total catch of each year. Years after the last survey are projected with it, before"
              + " any option.");

  double in(int year) {
    return grid.inYear(year);
  }

  static AnnualCatches read(Settings settings, SurveyIndexAtAge survey, Problems problems) {
    YearAgeGrid grid = new YearAgeGrid("catch", settings.get(SETTING).orElseThrow());
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "catch must be a weight by year alone; give the total of each year");
    }
    Span between =
        new Span(
            survey.timing().yearAfter(survey.years().first()),
            survey.timing().yearAfter(survey.years().last() - 1));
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
    int lastKnown =
        grid.years().stream()
            .filter(year -> !Double.isNaN(grid.inYear(year)))
            .reduce(last, Math::max);
    Span needed =
        new Span(first, settings.blocks(ProjectionOptions.BLOCK).isEmpty() ? last : lastKnown);
    Span none = new Span(0, 0);
    grid.refuseNegatives(needed, none, problems);
    problems.addFolded(
        needed.stream()
            .filter(year -> Double.isNaN(grid.inYear(year)))
            .mapToObj(
                year ->
                    Problem.error(
                        "missing-value",
                        grid.placeOf(year),
                        "catch is missing in %s; supply it, as 0 if nothing was caught",
                        year))
            .toList());
    problems.stopOnErrors();
    new DataScreening(grid, needed, none, problems).asLevels();
    List<Integer> uncovered =
        between.stream().filter(year -> !years.contains(year)).boxed().toList();
    if (!uncovered.isEmpty()) {
      problems.warn(
          "missing-data",
          grid.place(),
          "catch lacks %s, so the surveys around them went unused in the lines; supply it, or"
              + " filter the index by year to say that this is meant",
          Wording.runs(Column.YEAR, uncovered));
    }
    UnusedDataNotes.years(grid, needed, problems);
    return new AnnualCatches(
        grid,
        years,
        IntStream.rangeClosed(last + 1, needed.last())
            .mapToObj(year -> grid.inYear(year))
            .toList());
  }
}
