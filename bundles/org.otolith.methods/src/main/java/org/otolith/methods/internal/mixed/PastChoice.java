package org.otolith.methods.internal.mixed;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.ChoiceLine;
import org.otolith.data.internal.problem.Problem;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.methods.internal.stock.Grid;
import org.otolith.methods.internal.surplus.YearSeries;

/**
 * What the past efforts and catches say of how the fleet chooses.
 *
 * @param years those that are fitted; none without catches
 */
record PastChoice(Fishery fishery, OptionalDouble lastEffort, List<ChoiceLine.Year> years) {
  private static final int FEWEST_YEARS = 4;
  private static final double SIGNIFICANCE = 0.05;
  private static final ValueSpec POWER =
      ValueSpec.number(
          "fitted_power",
          Unit.NONE,
          "The slope of ln(E1 / E2) on ln(U1 / U2), if both stocks have a catch and an effort.");
  private static final ValueSpec PREFERENCE =
      ValueSpec.number(
          "fitted_preference",
          Unit.NONE,
          "That for stock 1 over that for stock 2, if the slope is above 0.");
  private static final ValueSpec P = ValueSpec.number("fitted_p", Unit.NONE, "Of the slope.");
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "choice",
          "Past choice of target",
          "Each point is a year. A fleet that follows the better rate gives a rising line.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.values(POWER, PREFERENCE, P).figures(FIGURE);
  }

  static PastChoice read(Fishery fishery, Problems problems) {
    boolean hasCatch = fishery.bothHave(Member.CATCH);
    if (!fishery.bothHave(Member.EFFORT)) {
      if (hasCatch) {
        throw new ProblemException(
            "unused-setting",
            fishery.block(0).place(Member.CATCH),
            "without effort, catch has no effect; give each stock its effort, or remove the"
                + " catches");
      }
      return new PastChoice(fishery, OptionalDouble.empty(), List.of());
    }
    if (!hasCatch) {
      fishery.members().forEach(member -> member.catchability("the cut in effort"));
    }
    // The two efforts, and then any two catches.
    List<Grid> grids =
        (hasCatch ? Stream.of(Member.EFFORT, Member.CATCH) : Stream.of(Member.EFFORT))
            .flatMap(
                setting ->
                    fishery.members().stream()
                        .map(
                            member ->
                                byYear(
                                    setting.name(),
                                    member.block().get(setting).orElseThrow(),
                                    problems)))
            .toList();
    problems.stopOnErrors();
    List<Integer> all =
        grids.stream().flatMap(grid -> grid.years().stream()).distinct().sorted().toList();
    IntFunction<Both> effort = year -> Both.of(i -> grids.get(i).inYear(year));
    int last =
        all.stream()
            .filter(year -> !Double.isNaN(effort.apply(year).sum()))
            .reduce((earlier, later) -> later)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "not-aligned",
                        grids.get(1).place(),
                        "the two efforts have no year in common; give them for the same years"));
    if (last < all.get(all.size() - 1)) {
      problems.note(
          "default-taken",
          grids.get(1).place(),
          "the cut in effort is from %s, the last year with both efforts",
          last);
    }
    return new PastChoice(
        fishery,
        OptionalDouble.of(effort.apply(last).sum()),
        !hasCatch
            ? List.of()
            : usable(all, grids, problems).stream()
                .map(
                    year ->
                        new ChoiceLine.Year(
                            effort.apply(year), Both.of(i -> grids.get(2 + i).inYear(year))))
                .toList());
  }

  private static Grid byYear(String name, Given given, Problems problems) {
    Grid grid = YearSeries.of(name, given);
    grid.refuseNegatives(grid.yearSpan(), grid.labelAge(), problems);
    return grid;
  }

  private static List<Integer> usable(List<Integer> all, List<Grid> grids, Problems problems) {
    for (Grid grid : grids) {
      problems.addFolded(
          all.stream()
              .filter(year -> grid.inYear(year) == 0)
              .map(
                  year ->
                      Problem.warning(
                          "zero-catch",
                          grid.placeOf(year),
                          "%s is 0 in %s, and 0 has no logarithm, so that year is left out; correct"
                              + " it if it marks a missing value",
                          grid.name(),
                          year))
              .toList());
      List<Integer> lacked = all.stream().filter(year -> Double.isNaN(grid.inYear(year))).toList();
      if (!lacked.isEmpty()) {
        problems.note(
            "data-left-over",
            grid.place(),
            "%s lacks %s, which went unused in the fit of the fleet's choice",
            grid.name(),
            Wording.runs(Column.YEAR, lacked));
      }
    }
    List<Integer> usable =
        all.stream()
            .filter(year -> grids.stream().allMatch(grid -> grid.inYear(year) > 0))
            .toList();
    if (usable.size() < FEWEST_YEARS) {
      throw new ProblemException(
          "too-few-years",
          grids.get(2).place(),
          "the fit of the fleet's choice needs four years with both catches and both efforts, and"
              + " has %s; add years, or remove the catches",
          usable.size());
    }
    return usable;
  }

  void write(Result.Builder result) {
    if (years.isEmpty()) {
      return;
    }
    ChoiceLine line = ChoiceLine.fit(years);
    result.value(POWER, line.power()).value(P, line.p());
    line.preference().ifPresent(ratio -> result.value(PREFERENCE, ratio));
    if (line.power() <= 0 || line.p() > SIGNIFICANCE) {
      result.warn(
          "weak-relation",
          step -> step.blocks(Member.RULE).get(0).place(Member.EFFORT),
          "past effort does not follow the better catch rate (slope %s, p = %s); treat power and"
              + " preference as assumptions, and try others",
          Numbers.rounded(line.power(), 2),
          Numbers.rounded(line.p(), 2));
    }
    DoubleSummaryStatistics seen =
        years.stream().mapToDouble(ChoiceLine.Year::logRates).summaryStatistics();
    String ratio = ", " + fishery.name(0) + " over " + fishery.name(1);
    result.figure(
        FIGURE,
        List.of(
            Panel.of(
                "",
                Axis.free("ln catch rate" + ratio, Unit.NONE),
                Axis.free("ln effort" + ratio, Unit.NONE),
                Layer.along(
                    new double[] {seen.getMin(), seen.getMax()},
                    Layer.Mark.REFERENCE,
                    "",
                    x -> line.intercept() + line.power() * x),
                Layer.of(
                    Layer.Mark.POINTS,
                    "",
                    years.stream()
                        .map(one -> new Point(one.logRates(), one.logEfforts()))
                        .toList()))));
  }
}
