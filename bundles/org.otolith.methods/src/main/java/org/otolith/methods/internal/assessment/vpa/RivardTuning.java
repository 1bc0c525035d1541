package org.otolith.methods.internal.assessment.vpa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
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
import org.otolith.core.internal.assessment.tunedvpa.UntunedVpa;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.fit.TunedVpaResults;
import org.otolith.methods.internal.shared.index.LocatedFleetIndex;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Tuning by the regression of mean F on effort. */
record RivardTuning(AssessmentData data, RivardEffortEstimator rivard) implements VpaTuning {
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

  private static final TableSpec TABLE =
      DECLARED.table(
          "effort",
          "Mean F against effort",
          "Under rivard: F weighted by numbers, and the line's value.",
          ColumnSpec.YEAR,
          ColumnSpec.value("effort"),
          ColumnSpec.value("f"),
          ColumnSpec.value("predicted"));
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

  static VpaTuning of(Settings call, AssembledStock data, Problems problems) {
    Stock stock = data.stock();
    boolean effort = call.get(EFFORT).isPresent();
    if (effort == call.get(INDEX).isPresent() || effort == call.get(MEASURE).isPresent()) {
      throw new ProblemException(
          "conflicting-settings",
          call.place(),
          "rivard takes either an effort, or an index and what it measures; write rivard(effort ="
              + " x) or rivard(index = x, measure = biomass)");
    }
    Span ages =
        call.get(AGES)
            .or(data::fbar)
            .filter(stock.ages()::contains)
            .orElseThrow(
                () ->
                    new ProblemException(
                        "missing-setting",
                        call.place(AGES),
                        "rivard needs the ages of the mean F, within %s; give ages = ..., or fbar"
                            + " in the stock",
                        stock.ages()));
    IndexMeasure measure = call.get(MEASURE).orElse(IndexMeasure.EFFORT);
    if (measure == IndexMeasure.BIOMASS && !data.has(StockQuantity.CATCH_WEIGHT)) {
      throw new ProblemException(
          "missing-quantity",
          call.place(MEASURE),
          "the stock has no catch_weight to weigh its catch by; add it, or give the effort");
    }
    String name = effort ? "effort" : "index";
    LocatedTable given = call.get(effort ? EFFORT : INDEX).orElseThrow();
    YearAgeGrid grid =
        new YearAgeGrid(
            name,
            SettingTypes.series(
                new LocatedTable(given.table().map(column -> column.in(Unit.NONE)), given.place()),
                name,
                Unit.NONE));
    if (!grid.isByYearAlone()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "%s must be a series by year alone; give one, or pick an age, as in x[age = 3]",
          name);
    }
    Optional<Fleet> series =
        new LocatedFleetIndex(name, grid, 0, 1, grid.place(), Optional.empty())
            .aggregated(stock, stock.years(), ages.first(), problems);
    problems.stopOnErrors();
    return new RivardTuning(
        new AssessmentData(
            stock,
            series
                .map(fleet -> new AbundanceIndex(fleet, measure, ages, true, Map.of(), 1, -1))
                .stream()
                .toList()),
        new RivardEffortEstimator(call.get(YEARS), call.get(INTERCEPT)));
  }

  @Override
  public UntunedVpa starts(AssessmentData other, Settings step, Problems problems) {
    return new CohortStartReader(
            other.stock(), step, Set.of(), Optional.of(Weighting.NUMBERS), problems)
        .posed();
  }

  @Override
  public Outcome run(AssessmentData other, UntunedVpa starts, SearchSettings search) {
    RivardEffortEstimator.Fit tuned = rivard.tune(other, starts, search);
    return new Outcome(
        tuned.vpa(), tuned.tuned().estimate(), (fit, result) -> report(tuned, fit, result));
  }

  private static void report(
      RivardEffortEstimator.Fit tuned, RepeatableAgeFit fit, Result.Builder result) {
    TableRows rows = TABLE.rows();
    List<RivardEffortEstimator.Year> years = tuned.years();
    years.forEach(one -> rows.add(one.year(), one.effort(), one.f(), one.predicted()));
    List<PlotPoint> points =
        years.stream().map(one -> new PlotPoint(one.effort(), one.f())).toList();
    double most = points.stream().mapToDouble(PlotPoint::x).max().orElseThrow();
    result
        .table(rows)
        .value(LINE_INTERCEPT, tuned.intercept())
        .value(SLOPE, tuned.slope())
        .figure(
            FIGURE,
            Axis.fromZero("Effort", Unit.NONE),
            Axis.fromZero("Mean F (per year)", Unit.NONE),
            Mark.REFERENCE.segment(
                "", 0, tuned.intercept(), most, tuned.intercept() + tuned.slope() * most),
            Mark.POINTS.of("Earlier years", points.subList(0, points.size() - 1)),
            Mark.POINTS.of(
                String.valueOf(fit.years().last()),
                points.subList(points.size() - 1, points.size())));
    DoubleStream.of(tuned.correlation())
        .filter(Double::isFinite)
        .forEach(r -> result.value(CORRELATION, r));
    TunedVpaResults.add(fit, tuned.tuned(), result);
  }
}
