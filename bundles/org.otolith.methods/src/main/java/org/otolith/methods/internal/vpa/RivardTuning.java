package org.otolith.methods.internal.vpa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.calibration.Rivard;
import org.otolith.core.internal.calibration.Untuned;
import org.otolith.core.internal.fit.Index;
import org.otolith.core.internal.fit.Measure;
import org.otolith.core.internal.fit.Observations;
import org.otolith.core.internal.forecast.Outcome;
import org.otolith.core.internal.solve.Search;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.core.stock.Weighting;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.AgeStructuredFit;
import org.otolith.methods.internal.fit.TunedResults;
import org.otolith.methods.internal.index.FleetData;
import org.otolith.methods.internal.stock.Grid;
import org.otolith.methods.internal.stock.StockData;

/** Tuning by the regression of mean F on effort. */
record RivardTuning(Observations data, Rivard rivard) implements Tuning {
  private static final Setting<Optional<Given>> EFFORT =
      Setting.optional("effort", Types.TABLE, "Fishing effort by year.");
  private static final Setting<Optional<Given>> INDEX =
      Setting.optional(
          "index",
          Types.TABLE,
          "Instead, abundance by year. Effort is then the catch of the ages over it.");
  private static final Setting<Optional<Measure>> MEASURE =
      Setting.optional(
          "measure",
          Types.word(new TreeMap<>(Map.of("numbers", Measure.NUMBERS, "biomass", Measure.BIOMASS))),
          "What an index is of, and so whether that catch is in numbers or in weight.");
  private static final Setting<Optional<Span>> AGES =
      Setting.optional("ages", Types.RANGE, "The ages of the mean F.")
          .whenUnset("the stock's fbar");
  private static final Setting<Optional<Span>> YEARS =
      Setting.optional("years", Types.RANGE, "The years of the regression. The last is never one.")
          .whenUnset("all");
  private static final Setting<Boolean> INTERCEPT =
      Setting.withDefault(
          "intercept", Types.FLAG, new Value.Flag(true), "Whether the line may miss the origin.");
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

  private static final TableSpec TABLE =
      TableSpec.of(
          "effort",
          "Mean F against effort",
          "Under rivard: F weighted by numbers, and the line's value.",
          ColumnSpec.YEAR,
          ColumnSpec.value("effort"),
          ColumnSpec.value("f"),
          ColumnSpec.value("predicted"));
  private static final ValueSpec LINE_INTERCEPT =
      ValueSpec.number("intercept", Unit.NONE, "Under rivard: the line's F at no effort.");
  private static final ValueSpec SLOPE =
      ValueSpec.number("slope", Unit.NONE, "Under rivard: F for each unit of effort.");
  private static final ValueSpec CORRELATION =
      ValueSpec.number("correlation", Unit.NONE, "Under rivard: that of mean F and effort.");
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "effort",
          "Mean F against effort",
          "Tuning puts the last year on the line of the others.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .tables(TABLE)
        .values(LINE_INTERCEPT, SLOPE, CORRELATION)
        .figures(FIGURE)
        .details(
            "With `tuning = rivard(...)`, `terminal_f` gives the pattern at age and a first guess."
                + " Mean F, weighted by numbers, is regressed on effort over the earlier years;"
                + " every F that starts the last year is scaled so that its mean lies on the line;"
                + " and this is repeated until the scale changes by less than 1e-11. The usual"
                + " `oldest_f` is weighted by numbers. Residuals compare each effort or index with"
                + " that at which the line has that year's F.")
        .cite(
            "Rivard, D. 1980. Back-calculating production from cohort analysis. CAFSAC Research"
                + " Document 80/23.");
  }

  static Tuning of(Settings call, StockData data, Problems problems) {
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
    Measure measure = call.get(MEASURE).orElse(Measure.EFFORT);
    if (measure == Measure.BIOMASS && !data.has(StockQuantity.CATCH_WEIGHT)) {
      throw new ProblemException(
          "missing-quantity",
          call.place(MEASURE),
          "the stock has no catch_weight to weigh its catch by; add it, or give the effort");
    }
    String name = effort ? "effort" : "index";
    Given given = call.get(effort ? EFFORT : INDEX).orElseThrow();
    Grid grid =
        new Grid(
            name,
            Types.series(
                new Given(given.table().map(column -> column.in(Unit.NONE)), given.place()),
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
        new FleetData(name, grid, 0, 1, grid.place(), Optional.empty())
            .aggregated(stock, stock.years(), ages.first(), problems);
    problems.stopOnErrors();
    return new RivardTuning(
        new Observations(
            stock,
            series.map(fleet -> new Index(fleet, measure, ages, true, Map.of(), 1, -1)).stream()
                .toList()),
        new Rivard(call.get(YEARS), call.get(INTERCEPT)));
  }

  @Override
  public Untuned starts(Observations other, Settings step, Problems problems) {
    return new Starts(other.stock(), step, Set.of(), Optional.of(Weighting.NUMBERS), problems)
        .posed();
  }

  @Override
  public Outcome run(Observations other, Untuned starts, Search search) {
    Rivard.Fit tuned = rivard.tune(other, starts, search);
    return new Outcome(
        tuned.vpa(), tuned.tuned().estimate(), (fit, result) -> report(tuned, fit, result));
  }

  private static void report(Rivard.Fit tuned, AgeStructuredFit fit, Result.Builder result) {
    Rows rows = TABLE.rows();
    List<Rivard.Year> years = tuned.years();
    years.forEach(
        one ->
            rows.add(
                Cell.of(one.year()),
                Cell.of(one.effort()),
                Cell.of(one.f()),
                Cell.of(one.predicted())));
    List<Point> points = years.stream().map(one -> new Point(one.effort(), one.f())).toList();
    double most = points.stream().mapToDouble(Point::x).max().orElseThrow();
    result
        .table(rows)
        .value(LINE_INTERCEPT, tuned.intercept())
        .value(SLOPE, tuned.slope())
        .figure(
            FIGURE,
            List.of(
                Panel.of(
                    "",
                    Axis.fromZero("Effort", Unit.NONE),
                    Axis.fromZero("Mean F (per year)", Unit.NONE),
                    Layer.of(
                        Layer.Mark.REFERENCE,
                        "",
                        List.of(
                            new Point(0, tuned.intercept()),
                            new Point(most, tuned.intercept() + tuned.slope() * most))),
                    Layer.of(
                        Layer.Mark.POINTS, "Earlier years", points.subList(0, points.size() - 1)),
                    Layer.of(
                        Layer.Mark.POINTS,
                        String.valueOf(fit.years().last()),
                        points.subList(points.size() - 1, points.size())))));
    DoubleStream.of(tuned.correlation())
        .filter(Double::isFinite)
        .forEach(r -> result.value(CORRELATION, r));
    TunedResults.add(fit, tuned.tuned(), result);
  }
}
