package org.otolith.methods.internal.surveyprojection;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.internal.surveyprojection.Survey;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.screen.Screening;
import org.otolith.methods.internal.stock.Grid;
import org.otolith.methods.internal.stock.Unused;

/**
 * The total catch by year.
 *
 * @param years those that lie between two surveys
 * @param interim the catches of the years after those, in order
 */
record Catches(Grid grid, Span years, List<Double> interim) {
  static final Setting<Optional<Given>> SETTING =
      Setting.optional(
          "catch",
          Types.series(Unit.T),
          "The total catch of each year. Years after the last survey are projected with it, before"
              + " any option.");

  double in(int year) {
    return grid.inYear(year);
  }

  static Catches read(Settings settings, Survey survey, Problems problems) {
    Grid grid = new Grid("catch", settings.get(SETTING).orElseThrow());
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
    Span needed = new Span(first, settings.blocks(Options.BLOCK).isEmpty() ? last : lastKnown);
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
    new Screening(grid, needed, none, problems).asLevels();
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
    Unused.years(grid, needed, problems);
    return new Catches(
        grid,
        years,
        IntStream.rangeClosed(last + 1, needed.last())
            .mapToObj(year -> grid.inYear(year))
            .toList());
  }
}
