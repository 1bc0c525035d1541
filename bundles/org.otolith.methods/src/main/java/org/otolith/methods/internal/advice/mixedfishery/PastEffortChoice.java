package org.otolith.methods.internal.advice.mixedfishery;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.Result;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.EffortChoiceRegression;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * What the past efforts and catches say of how the fleet chooses.
 *
 * @param years those that are fitted; none without catches
 */
record PastEffortChoice(
    TwoStockFishery fishery, OptionalDouble lastEffort, List<EffortChoiceRegression.Year> years) {
  private static final int FEWEST_YEARS = 4;
  private static final double SIGNIFICANCE = 0.05;
  static final Declarations DECLARED = new Declarations();

  private static final ValueSpec POWER =
      DECLARED.value(
          "fitted_power",
          "The slope of ln(E1 / E2) on ln(U1 / U2), if both stocks have a catch and an effort.");
  private static final ValueSpec PREFERENCE =
      DECLARED.value(
          "fitted_preference", "That for stock 1 over that for stock 2, if the slope is above 0.");
  private static final ValueSpec P = DECLARED.value("fitted_p", "Of the slope.");
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "choice",
          "Past choice of target",
          "Each point is a year. A fleet that follows the better rate gives a rising line.");

  static PastEffortChoice read(TwoStockFishery fishery, Problems problems) {
    boolean hasCatch = fishery.bothHave(MixedFisheryStock.CATCH);
    if (!fishery.bothHave(MixedFisheryStock.EFFORT)) {
      if (hasCatch) {
        throw new ProblemException(
            "unused-setting",
            fishery.block(0).place(MixedFisheryStock.CATCH),
            "without effort, catch has no effect; give each stock its effort, or remove the"
                + " catches");
      }
      return new PastEffortChoice(fishery, OptionalDouble.empty(), List.of());
    }
    if (!hasCatch) {
      fishery.members().forEach(member -> member.catchability("the cut in effort"));
    }
    // The two efforts, and then any two catches.
    List<YearAgeGrid> grids =
        (hasCatch
                ? Stream.of(MixedFisheryStock.EFFORT, MixedFisheryStock.CATCH)
                : Stream.of(MixedFisheryStock.EFFORT))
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
    IntFunction<StockPair> effort = year -> StockPair.of(i -> grids.get(i).inYear(year));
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
    return new PastEffortChoice(
        fishery,
        OptionalDouble.of(effort.apply(last).sum()),
        !hasCatch
            ? List.of()
            : usable(all, grids, problems).stream()
                .map(
                    year ->
                        new EffortChoiceRegression.Year(
                            effort.apply(year), StockPair.of(i -> grids.get(2 + i).inYear(year))))
                .toList());
  }

  private static YearAgeGrid byYear(String name, LocatedTable given, Problems problems) {
    YearAgeGrid grid = AnnualSeriesChecks.of(name, given);
    grid.refuseNegatives(grid.yearSpan(), grid.labelAge(), problems);
    return grid;
  }

  private static List<Integer> usable(
      List<Integer> all, List<YearAgeGrid> grids, Problems problems) {
    for (YearAgeGrid grid : grids) {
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
    EffortChoiceRegression line = EffortChoiceRegression.fit(years);
    result.value(POWER, line.power()).value(P, line.p());
    line.preference().ifPresent(ratio -> result.value(PREFERENCE, ratio));
    if (line.power() <= 0 || line.p() > SIGNIFICANCE) {
      result.warn(
          "weak-relation",
          step -> step.blocks(MixedFisheryStock.RULE).get(0).place(MixedFisheryStock.EFFORT),
          "past effort does not follow the better catch rate (slope %s, p = %s); treat power and"
              + " preference as assumptions, and try others",
          NumberText.rounded(line.power(), 2),
          NumberText.rounded(line.p(), 2));
    }
    DoubleSummaryStatistics seen =
        years.stream().mapToDouble(EffortChoiceRegression.Year::logRates).summaryStatistics();
    String ratio = ", " + fishery.name(0) + " over " + fishery.name(1);
    result.figure(
        FIGURE,
        Axis.free("ln catch rate" + ratio, Unit.NONE),
        Axis.free("ln effort" + ratio, Unit.NONE),
        Mark.REFERENCE.along(
            "",
            new double[] {seen.getMin(), seen.getMax()},
            x -> line.intercept() + line.power() * x),
        Mark.POINTS.of("", years, one -> one.logRates(), one -> one.logEfforts()));
  }
}
