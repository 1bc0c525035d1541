package org.otolith.methods.internal.advice.mixedfishery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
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
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.EffortChoiceRegression;
import org.otolith.core.internal.advice.mixedfishery.EffortChoiceRegression.Year;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * What the past efforts and catches say of how the fleet chooses.
 *
 * @param lastEffort the total effort of the last year, or NaN without efforts
 * @param years the years that are fitted, of which there are none without catches
 */
record PastEffortChoice(TwoStockFishery fishery, double lastEffort, List<Year> years) {
  private static final int FEWEST_YEARS = 4;
  private static final double SIGNIFICANCE = 0.05;

  static final Declarations DECLARED = new Declarations();
  private static final ValueSpec POWER =
      DECLARED.value(
          "fitted_power",
          "The slope of ln(E1 / E2) on ln(U1 / U2), if both stocks have a catch and an effort.");
  private static final ValueSpec PREFERENCE =
      DECLARED.value(
          "fitted_preference",
          "The preference for stock 1 over the preference for stock 2, if fitted_power is above"
              + " 0.");
  private static final ValueSpec P = DECLARED.value("fitted_p", "The p-value of fitted_power.");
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
      return new PastEffortChoice(fishery, Double.NaN, List.of());
    }
    if (!hasCatch) {
      fishery.members().forEach(member -> member.catchability("the cut in effort"));
    }
    // The series are the two efforts, and then any two catches.
    List<YearAgeGrid> series = new ArrayList<>();
    addSeries(fishery, MixedFisheryStock.EFFORT, series, problems);
    addSeries(fishery, MixedFisheryStock.CATCH, series, problems);
    problems.stopOnErrors();
    List<Integer> years =
        series.stream().flatMap(grid -> grid.years().stream()).distinct().sorted().toList();
    IntFunction<StockPair> effort = year -> StockPair.of(i -> series.get(i).inYear(year));
    List<Integer> shared =
        years.stream().filter(year -> !Double.isNaN(effort.apply(year).sum())).toList();
    if (shared.isEmpty()) {
      throw new ProblemException(
          "not-aligned",
          series.get(1).place(),
          "the two efforts have no year in common; give them for the same years");
    }
    int last = Collections.max(shared);
    if (last < Collections.max(years)) {
      problems.note(
          "default-taken",
          series.get(1).place(),
          "the cut in effort is from %s, the last year with both efforts",
          last);
    }
    List<Year> fitted = new ArrayList<>();
    for (int year : hasCatch ? usable(years, series, problems) : List.<Integer>of()) {
      fitted.add(new Year(effort.apply(year), StockPair.of(i -> series.get(2 + i).inYear(year))));
    }
    return new PastEffortChoice(fishery, effort.apply(last).sum(), fitted);
  }

  private static void addSeries(
      TwoStockFishery fishery,
      Setting<Optional<LocatedTable>> setting,
      List<YearAgeGrid> series,
      Problems problems) {
    for (int i = 0; i < 2 && fishery.bothHave(setting); i++) {
      YearAgeGrid grid =
          AnnualSeriesChecks.of(setting.name(), fishery.block(i).get(setting).orElseThrow());
      grid.refuseNegatives(grid.yearSpan(), grid.labelAge(), problems);
      series.add(grid);
    }
  }

  private static List<Integer> usable(
      List<Integer> years, List<YearAgeGrid> series, Problems problems) {
    for (YearAgeGrid grid : series) {
      List<Problem> zeros = new ArrayList<>();
      for (int year : years.stream().filter(year -> grid.inYear(year) == 0).toList()) {
        zeros.add(
            Problem.warning(
                "zero-catch",
                grid.placeOf(year),
                "%s is 0 in %s, and 0 has no logarithm, so that year is left out; correct it if it"
                    + " marks a missing value",
                grid.name(),
                year));
      }
      problems.addFolded(zeros);
      List<Integer> lacked =
          years.stream().filter(year -> Double.isNaN(grid.inYear(year))).toList();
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
        years.stream()
            .filter(year -> series.stream().allMatch(grid -> grid.inYear(year) > 0))
            .toList();
    if (usable.size() < FEWEST_YEARS) {
      throw new ProblemException(
          "too-few-years",
          series.get(2).place(),
          "the fit of the fleet's choice needs four years with both catches and both efforts, and"
              + " has %s; add years, or remove the catches",
          usable.size());
    }
    return usable;
  }

  void add(Result.Builder result) {
    if (years.isEmpty()) {
      return;
    }
    EffortChoiceRegression line = EffortChoiceRegression.fit(years);
    result.value(POWER, line.power()).value(P, line.p());
    line.preference().ifPresent(ratio -> result.value(PREFERENCE, ratio));
    if (line.power() <= 0 || line.p() > SIGNIFICANCE) {
      result.warn(
          "weak-relation",
          step -> step.blocks(MixedFisheryStock.BLOCK).get(0).place(MixedFisheryStock.EFFORT),
          "past effort does not follow the better catch rate (slope %s, p = %s); treat power and"
              + " preference as assumptions, and try others",
          NumberText.rounded(line.power(), 2),
          NumberText.rounded(line.p(), 2));
    }
    DoubleSummaryStatistics seen = years.stream().mapToDouble(Year::logRates).summaryStatistics();
    double[] ends = {seen.getMin(), seen.getMax()};
    String ratio = ", " + fishery.name(0) + " over " + fishery.name(1);
    result.figure(
        FIGURE,
        Axis.free("ln catch rate" + ratio, Unit.NONE),
        Axis.free("ln effort" + ratio, Unit.NONE),
        Mark.REFERENCE.along("", ends, x -> line.intercept() + line.power() * x),
        Mark.POINTS.of("", years, Year::logRates, Year::logEfforts));
  }
}
