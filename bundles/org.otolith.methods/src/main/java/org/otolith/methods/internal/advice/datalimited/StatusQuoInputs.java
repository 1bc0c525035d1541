package org.otolith.methods.internal.advice.datalimited;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.fit.StockData;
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
import org.otolith.core.internal.advice.datalimited.EffortSeries;
import org.otolith.core.internal.advice.datalimited.RecruitCatchFromIndex;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.UnusedDataNotes;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads the effort, the future recruits and the catch weights that the short cuts need. */
final class StatusQuoInputs {
  private static final int USUAL_YEARS = 3;

  /** A catch this many times the highest so far is more likely the size of the year class. */
  private static final double SUSPECT = 2;

  static final Declarations DECLARED = new Declarations();
  static final Setting<Optional<LocatedTable>> EFFORT =
      DECLARED.optional(
          "effort",
          SettingTypes.series(Unit.NONE),
          "constant",
          "Fishing effort in each year of the stock, in any unit. It may go on for one year, which"
              + " otherwise has the effort of the last.");
  private static final Setting<Optional<LocatedTable>> RECRUITS =
      DECLARED.optional(
          "recruits",
          SettingTypes.series(Unit.THOUSANDS),
          "The catch at the first age in the two years ahead, at the last year's effort: a number,"
              + " or by year. It is not the number in the sea.");
  private static final Setting<Optional<LocatedTable>> INDEX =
      DECLARED.optional(
          "recruit_index",
          SettingTypes.TABLE,
          "Instead, an index of the first age by year, in any unit. It must overlap the catch, and"
              + " may go on into the years ahead.");
  private static final Setting<Optional<Span>> AVERAGE =
      DECLARED.optional(
          "average",
          SettingTypes.RANGE,
          "the last three",
          "The years whose mean catch weights value the TAC.");

  /** What was assumed in reading, for the result to say. */
  final List<String> remarks = new ArrayList<>();

  private final Settings step;
  private final StockData data;
  private final Stock stock;
  private final Problems problems;
  private final int last;

  StatusQuoInputs(Settings step, StockData data, Problems problems) {
    this.step = step;
    this.data = data;
    this.problems = problems;
    stock = data.stock();
    last = stock.years().last();
  }

  static boolean isFished(Stock stock, int year) {
    return stock.ages().stream().anyMatch(age -> stock.catchNumbers().at(year, age) > 0);
  }

  /** Returns the effort of the catch's years and of the interim year. */
  EffortSeries effort() {
    if (step.get(EFFORT).isEmpty()) {
      remarks.add(
          "No effort was given, so it is taken as constant in all years, past and to come.");
      problems.note(
          "default-taken",
          step.place(),
          "effort is taken as constant; give effort = ... if it was not");
      Map<Integer, Double> constant = new TreeMap<>();
      stock.years().forEach(year -> constant.put(year, 1.0));
      return EffortSeries.statusQuo(constant, last);
    }
    LocatedTable given = step.get(EFFORT).orElseThrow();
    YearAgeGrid grid = new YearAgeGrid("effort", given);
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "effort must be a series by year alone; give one, or leave it out if it is constant");
    }
    boolean interim = !Double.isNaN(grid.inYear(last + 1));
    Span years = new Span(stock.years().first(), interim ? last + 1 : last);
    Map<Integer, Double> known =
        ValuesByAgeOrYear.year("effort", given, years, Bounds.NOT_NEGATIVE, problems);
    List<Problem> zeros = new ArrayList<>();
    for (int year :
        years.where(year -> grid.inYear(year) == 0 && (year > last || isFished(stock, year)))) {
      String why =
          year > last
              ? ", and the short cuts cannot follow catches through a closed year; project a fit"
                  + " instead"
              : ", yet fish were caught; correct it";
      zeros.add(
          Problem.error("out-of-range", grid.placeOf(year), "effort is 0 in %s%s", year, why));
    }
    problems.addFolded(zeros);
    problems.stopOnErrors();
    AnnualSeriesChecks.screen(grid, years, problems);
    if (!Double.isNaN(grid.inYear(last + 2)) && grid.inYear(last + 2) != grid.inYear(last)) {
      problems.warn(
          "unused-data",
          grid.placeOf(last + 2),
          "the status quo gives %s the effort of %s, so this one went unused; remove it",
          last + 2,
          last);
    }
    String later = interim ? " is as given, and in " + (last + 2) : " and " + (last + 2) + " is";
    remarks.add("Effort in " + (last + 1) + later + " that of " + last + ".");
    return EffortSeries.statusQuo(known, last);
  }

  /** Returns the catch at the first age in the years ahead, at the last year's effort. */
  IntToDoubleFunction recruits(Span ahead, EffortSeries effort) {
    if (step.get(RECRUITS).isPresent() == step.get(INDEX).isPresent()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "status_quo_tac needs the first age of the years ahead from one source; give either"
              + " recruits, as a catch in numbers, or recruit_index");
    }
    if (step.get(INDEX).isPresent()) {
      return indexed(
          SingleIndexReader.of("recruit_index", step.get(INDEX).orElseThrow()), ahead, effort);
    }
    LocatedTable given = step.get(RECRUITS).orElseThrow();
    Map<Integer, Double> recruits =
        ValuesByAgeOrYear.year("recruits", given, ahead, Bounds.NOT_NEGATIVE, problems);
    int age = stock.ages().first();
    double highest =
        stock.years().stream()
            .filter(year -> isFished(stock, year))
            .mapToDouble(
                year -> stock.catchNumbers().at(year, age) * effort.at(last) / effort.at(year))
            .max()
            .orElseThrow();
    if (Collections.max(recruits.values()) > SUSPECT * highest) {
      problems.warn(
          "doubtful-scale",
          given.place(),
          "recruits is over twice the highest catch at age %s so far, which is %s thousands at the"
              + " last year's effort; give a catch, or pass numbers in the sea as recruit_index",
          age,
          NumberText.rounded(highest, 4));
    }
    return year -> Objects.requireNonNull(recruits.get(year));
  }

  private IntToDoubleFunction indexed(YearAgeGrid grid, Span ahead, EffortSeries effort) {
    if (grid.years().isEmpty() || grid.ages().size() > 1) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "recruit_index must be a series by year alone; give one, or pick an age, as in x[age ="
              + " %s]",
          stock.ages().first());
    }
    Span years = new Span(stock.years().first(), ahead.last());
    grid.refuseNegatives(years, grid.labelAge(), problems);
    problems.stopOnErrors();
    List<Problem> zeros = new ArrayList<>();
    for (int year : stock.years().where(year -> grid.inYear(year) == 0)) {
      zeros.add(
          Problem.warning(
              "zero-index",
              grid.placeOf(year),
              "recruit_index is 0 here; 0 has no logarithm, so this year is left out of its scale;"
                  + " correct it if it is a missing value"));
    }
    problems.addFolded(zeros.stream().distinct().toList());
    UnusedDataNotes.years(grid, years, problems);
    RecruitCatchFromIndex index =
        CoreProblemLocator.at(
            grid.place(), "", () -> RecruitCatchFromIndex.fit(stock, effort, grid::inYear));
    List<Integer> lacked = ahead.where(year -> Double.isNaN(grid.inYear(year)));
    if (!lacked.isEmpty()) {
      String usual = NumberText.rounded(index.usual(), 4);
      String assumed =
          " lacks "
              + Wording.runs(Column.YEAR, lacked)
              + ", so its geometric mean of "
              + usual
              + " stands in";
      remarks.add("The recruit index" + assumed + ".");
      problems.note("data-left-over", grid.place(), "recruit_index%s", assumed);
    }
    return year -> index.catchAt(grid.inYear(year));
  }

  /** Returns the mean catch weight at each age, for the years ahead. */
  IntToDoubleFunction catchWeights() {
    if (!data.has(StockQuantity.CATCH_WEIGHT)) {
      throw new ProblemException(
          "missing-quantity",
          step.place(StockData.SETTING),
          "a TAC is a weight, and this stock has no catch_weight; add catch_weight = ... to the"
              + " stock");
    }
    AgeMatrix weights = stock.find(StockQuantity.CATCH_WEIGHT).orElseThrow();
    Span years = step.get(AVERAGE).orElse(new Span(last - USUAL_YEARS + 1, last));
    if (!stock.years().contains(years)) {
      throw new ProblemException(
          "outside-data",
          step.place(AVERAGE),
          "the stock has years %s; choose within those",
          stock.years());
    }
    Map<Integer, Double> means = new TreeMap<>();
    for (int age : stock.ages()) {
      // A year that caught none of an age has no weight to give, and often writes 0.
      List<Integer> weighed =
          years.where(year -> stock.catchNumbers().at(year, age) > 0 || weights.at(year, age) > 0);
      for (int year : weighed) {
        YearAge cell = new YearAge(year, age);
        if (Double.isNaN(weights.at(year, age))) {
          problems.error(
              "missing-value",
              data.placeOf(StockQuantity.CATCH_WEIGHT, cell),
              "catch_weight is missing at %s, and the TAC needs it; supply it, or average other"
                  + " years",
              stock.describe(cell));
        }
      }
      if (weighed.isEmpty()) {
        problems.error(
            "too-few-data",
            step.place(AVERAGE),
            "no fish of age %s was weighed in %s; average other years",
            data.age(age).written(),
            Wording.runs(Column.YEAR, years.stream().boxed().toList()));
      }
      weighed.stream()
          .mapToDouble(year -> weights.at(year, age))
          .average()
          .ifPresent(mean -> means.put(age, mean));
    }
    problems.stopOnErrors();
    remarks.add("Catch weights are the means of " + years + ".");
    return age -> Objects.requireNonNull(means.get(age));
  }
}
