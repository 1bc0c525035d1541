package org.otolith.methods.internal.assessment.vpa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.fit.StockData;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AbundanceIndex;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.IndexMeasure;
import org.otolith.core.internal.assessment.tunedvpa.RivardEffortEstimator;
import org.otolith.core.internal.assessment.tunedvpa.RivardEffortEstimator.Year;
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.OptimizerSettings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.LocatedFleetIndex;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Tunes a VPA by the regression of mean F on effort. */
record RivardTuning(AssessmentData data, RivardEffortEstimator estimator) implements VpaTuning {
  private static final Setting<Optional<LocatedTable>> EFFORT =
      Setting.optional("effort", SettingTypes.TABLE, "Fishing effort by year.");
  private static final Setting<Optional<LocatedTable>> INDEX =
      Setting.optional(
          "index",
          SettingTypes.TABLE,
          "Instead, abundance by year. Effort is then the catch of the ages over it.");
  private static final Setting<Optional<IndexMeasure>> MEASURE =
      Setting.optional(
          "measure",
          SettingTypes.word(
              new TreeMap<>(
                  Map.of("numbers", IndexMeasure.NUMBERS, "biomass", IndexMeasure.BIOMASS))),
          "What an index is of, and so whether that catch is in numbers or in weight.");
  private static final Setting<Optional<Span>> AGES =
      Setting.optional("ages", SettingTypes.RANGE, "the stock's fbar", "The ages of the mean F.");
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional(
          "years",
          SettingTypes.RANGE,
          "all",
          "The years of the regression. The last is never one.");
  private static final Setting<Boolean> INTERCEPT =
      Setting.flag("intercept", true, "Whether the line may miss the origin.");
  static final Signature CALL =
      Signature.of(
          "rivard",
          "Scales the last year's F to the regression of mean F on effort.",
          EFFORT,
          INDEX,
          MEASURE,
          AGES,
          YEARS,
          INTERCEPT);
  static final Declarations DECLARED = new Declarations();
  private static final TableOf<Year> TABLE =
      DECLARED.table(
          "effort",
          "Mean F against effort",
          "Under rivard: F weighted by numbers, and the line's value.",
          ColumnOf.key("year", Year::year),
          ColumnOf.value("effort", Year::effort),
          ColumnOf.value("f", Year::f),
          ColumnOf.value("predicted", Year::predicted));
  private static final ValueSpec LINE_INTERCEPT =
      DECLARED.value("intercept", "Under rivard: the line's F at no effort.");
  private static final ValueSpec SLOPE =
      DECLARED.value("slope", "Under rivard: F for each unit of effort.");
  private static final ValueSpec CORRELATION =
      DECLARED.value("correlation", "Under rivard: that of mean F and effort.");
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "effort",
          "Mean F against effort",
          "Tuning puts the last year on the line of the others.");

  static VpaTuning of(Settings call, StockData data, Problems problems) {
    Stock stock = data.stock();
    boolean byEffort = call.get(EFFORT).isPresent();
    if (byEffort == call.get(INDEX).isPresent() || byEffort == call.get(MEASURE).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          call.place(),
          "rivard takes either an effort, or an index and what it measures; write rivard(effort ="
              + " x) or rivard(index = x, measure = biomass)");
    }
    Optional<Span> chosen = call.get(AGES).or(data::fbar).filter(stock.ages()::contains);
    if (chosen.isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          call.place(AGES),
          "rivard needs the ages of the mean F, within %s; give ages = ..., or fbar in the stock",
          stock.ages());
    }
    Span ages = chosen.get();
    IndexMeasure measure = call.get(MEASURE).orElse(IndexMeasure.EFFORT);
    if (measure == IndexMeasure.BIOMASS && !data.has(StockQuantity.CATCH_WEIGHT)) {
      throw new ProblemException(
          "missing-quantity",
          call.place(MEASURE),
          "the stock has no catch_weight to weigh its catch by; add it, or give the effort");
    }
    List<AbundanceIndex> indices =
        series(call, byEffort ? EFFORT : INDEX)
            .aggregated(stock, stock.years(), ages.first(), problems)
            .map(fleet -> List.of(new AbundanceIndex(fleet, measure, ages, true, Map.of(), 1, -1)))
            .orElse(List.of());
    problems.stopOnErrors();
    return new RivardTuning(
        new AssessmentData(stock, indices),
        new RivardEffortEstimator(call.get(YEARS), call.get(INTERCEPT)));
  }

  private static LocatedFleetIndex series(Settings call, Setting<Optional<LocatedTable>> setting) {
    String name = setting.name();
    LocatedTable given = call.get(setting).orElseThrow();
    LocatedTable unitless =
        new LocatedTable(given.table().map(column -> column.in(Unit.NONE)), given.place());
    YearAgeGrid grid = new YearAgeGrid(name, SettingTypes.series(unitless, name, Unit.NONE));
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s must be a series by year alone; give one, or pick an age, as in x[age = 3]",
          name);
    }
    return new LocatedFleetIndex(name, grid, 0, 1, grid.place(), Optional.empty());
  }

  @Override
  public UntunedVpa starts(AssessmentData observed, CohortStartReader reader) {
    return reader.read(Set.of(), Optional.of(Weighting.NUMBERS));
  }

  @Override
  public Outcome run(AssessmentData observed, UntunedVpa starts, OptimizerSettings search) {
    RivardEffortEstimator.Fit found = estimator.tune(observed, starts, search);
    return new Outcome(
        found.vpa(), found.tuned().estimate(), (fit, result) -> report(found, fit, result));
  }

  private static void report(
      RivardEffortEstimator.Fit line, RepeatableAgeFit fit, Result.Builder result) {
    List<Year> years = line.years();
    result.table(TABLE, years).value(LINE_INTERCEPT, line.intercept()).value(SLOPE, line.slope());
    if (Double.isFinite(line.correlation())) {
      result.value(CORRELATION, line.correlation());
    }
    double most = years.stream().mapToDouble(Year::effort).max().orElseThrow();
    Year last = years.get(years.size() - 1);
    result.figure(
        FIGURE,
        Axis.fromZero("Effort", Unit.NONE),
        Axis.fromZero("Mean F (per year)", Unit.NONE),
        Mark.REFERENCE.segment(
            "", 0, line.intercept(), most, line.intercept() + line.slope() * most),
        Mark.POINTS.of("Earlier years", years.subList(0, years.size() - 1), Year::effort, Year::f),
        Mark.POINTS.at(String.valueOf(fit.years().last()), last.effort(), last.f()));
    TunedVpaResults.add(fit, line.tuned(), result);
  }
}
