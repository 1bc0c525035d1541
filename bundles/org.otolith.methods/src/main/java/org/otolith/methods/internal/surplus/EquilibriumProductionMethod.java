package org.otolith.methods.internal.surplus;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.otolith.core.internal.surplus.EffortAverage;
import org.otolith.core.internal.surplus.EquilibriumLine;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Computation;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Method;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Type;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;

/** Production models that take each year to be in equilibrium with its recent effort. */
public final class EquilibriumProductionMethod implements Method {
  private enum Weights {
    EQUAL,
    DECLINING
  }

  private enum Gain {
    COMPOUND,
    LINEAR
  }

  private static final int FEWEST_YEARS = 4;
  private static final Type<Double> RATE = Types.number(Bounds.between(-0.5, 0.5));

  private static final Setting<Integer> WINDOW =
      Setting.withDefault(
          "window",
          Types.whole(Bounds.between(1, 50)),
          Value.of(1),
          "The years over which effort is averaged. About half the fished life span suits.");
  private static final Setting<Integer> LAG =
      Setting.withDefault(
          "lag",
          Types.whole(Bounds.between(0, 50)),
          Value.of(0),
          "The years by which the window ends before that of the rate.");
  private static final Setting<Weights> WEIGHTS =
      Setting.word(
          "weights",
          Weights.EQUAL,
          "Gulland's plain mean, or Fox's weights, which fall from the length of the window to 1.");
  private static final Setting<Double> EFFICIENCY =
      Setting.withDefault("efficiency", RATE, Value.of(0), "The yearly gain p, such as 4%.");
  private static final Setting<Gain> GAIN =
      Setting.word(
          "gain",
          Gain.COMPOUND,
          "After t years, effort is multiplied and the rate divided by (1 + p)^t, or by 1 + p t.");
  private static final Setting<Optional<Integer>> BASE =
      Setting.optional(
              "base_year", Types.whole(Bounds.between(0, 2999)), "The year whose efficiency is 1.")
          .whenUnset("the first");
  private static final Setting<Span> WINDOWS =
      Setting.required("windows", Types.RANGE, "Those to try.");
  private static final Setting<Optional<List<Double>>> EFFICIENCIES =
      Setting.optional("efficiencies", Types.some(RATE), "The gains to try with each.")
          .whenUnset("the step's own");
  private static final BlockRule GRID =
      new BlockRule(
          Signature.of(
              "grid",
              "Fits every pair of a window and a gain. The step's own fit stays as it is written.",
              WINDOWS,
              EFFICIENCIES),
          false,
          false);

  private static final TableSpec ALL =
      TableSpec.of(
          "grid",
          "Windows and gains",
          "Longer windows fit fewer years, and a gain puts opposite trends into effort and rate, so"
              + " the largest correlation is no proof.",
          ColumnSpec.key("window"),
          ColumnSpec.key("efficiency"),
          ColumnSpec.value("observations"),
          ColumnSpec.value("correlation"),
          ColumnSpec.value("msy", Unit.T),
          ColumnSpec.value("effort_msy"),
          ColumnSpec.value("effort_cut", Unit.PERCENT));
  private static final FigureSpec FIGURE =
      FigureSpec.of("grid", "Windows and gains", "One line for each gain.");

  private static final Declaration DECLARATION =
      EquilibriumLineResults.declare(
              Declaration.of(
                      "equilibrium_production",
                      "Schaefer, Fox and Pella-Tomlinson curves from a regression of catch rate on"
                          + " recent effort.")
                  .settings(
                      CatchEffort.CATCH,
                      Histories.EFFORT,
                      CatchEffort.INDEX,
                      Curves.CURVE,
                      Curves.SHAPE,
                      WINDOW,
                      LAG,
                      WEIGHTS,
                      EFFICIENCY,
                      GAIN,
                      BASE,
                      CatchEffort.YEARS))
          .details(
              "The rate U is regressed on the mean effort by ordinary least squares: U itself for"
                  + " Schaefer's curve, ln U for Fox's, and U^(n - 1) for Pella and Tomlinson's. An"
                  + " n that is not given is that from 0.1 to 6 with the least sum of `((U -"
                  + " fitted) / fitted)^2`; the sum is flat in n, so trust MSY more than n. Years"
                  + " without a whole window are not fitted, so one missing effort costs a window"
                  + " of years.",
              "A rate that does not fall with effort gives no MSY. A rate that falls over the years"
                  + " gets a warning, since the fit then takes the loss of the stock for"
                  + " production.")
          .cite(
              "Rivard, D. 1988. Biological production and production models. CAFSAC Research"
                  + " Document 88/61: 44-110.",
              "Halliday, R.G. and W.G. Doubleday. 1976. Catch and effort trends for the finfish"
                  + " resources of the Scotian Shelf and estimates of the maximum sustainable yield"
                  + " of groundfish (except silver hake). ICNAF Selected Papers 1: 117-128.")
          .example(
              """
              equilibrium_production gulland {
                catch  = wg.landings
                effort = csv("data/effort.csv")
                window = 3
                grid { windows = 1..5  efficiencies = [0, 1%, 2%] }
              }
              """)
          .blocks(GRID)
          .tables(ALL)
          .figures(FIGURE)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    OptionalDouble shape = Curves.shape(settings);
    CatchEffort raw = CatchEffort.read(settings, problems);
    problems.stopOnErrors();
    CatchEffort data = corrected(raw, settings.get(EFFICIENCY), settings);
    List<EquilibriumLine.Year> years =
        years(data, settings.get(WINDOW), settings, settings.place(WINDOW));
    Optional<Settings> grid = settings.blocks(GRID).stream().findFirst();
    grid.ifPresent(
        block -> {
          if (block.get(WINDOWS).first() < 1) {
            throw new ProblemException(
                "out-of-range", block.place(WINDOWS), "a window has one year or more; correct it");
          }
          years(data, block.get(WINDOWS).last(), settings, block.place(WINDOWS));
        });
    return progress -> {
      EquilibriumLine line = fit(years, shape);
      Result.Builder result =
          Result.builder()
              .remark(
                  "This presumes that the stock was in equilibrium with its mean effort, which"
                      + " overstates the MSY of one that was being run down.");
      if (data.derived()) {
        result.remark(
            "The effort is the catch over the index, so the index is on both sides of the"
                + " regression, which flatters the correlation.");
      }
      new EquilibriumLineResults(data, line, result).write(settings);
      EquilibriumDoubts.write(line, result);
      if (shape.isEmpty()
          && (line.shape() < EquilibriumLine.LEAST_SHAPE + 1e-6
              || line.shape() > EquilibriumLine.MOST_SHAPE - 1e-6)) {
        result
            .caveat("reached a bound")
            .warn(
                "poorly-determined",
                step -> step.place(Curves.CURVE),
                "the best shape is at the end of its range, so the data do not determine it; give"
                    + " shape, or another curve");
      }
      grid.ifPresent(block -> grid(raw, settings, block, result, progress));
      return result.build();
    };
  }

  private static EquilibriumLine fit(List<EquilibriumLine.Year> years, OptionalDouble shape) {
    return shape.isPresent()
        ? new EquilibriumLine(years, shape.getAsDouble())
        : EquilibriumLine.best(years);
  }

  private static CatchEffort corrected(CatchEffort data, double gain, Settings step) {
    int base = step.get(BASE).orElse(data.years().first());
    IntToDoubleFunction efficiency =
        year ->
            step.get(GAIN) == Gain.COMPOUND
                ? Math.pow(1 + gain, year - base)
                : 1 + gain * (year - base);
    data.years().stream()
        .filter(
            year ->
                !(efficiency.applyAsDouble(year) > 1e-9 && efficiency.applyAsDouble(year) < 1e9))
        .findFirst()
        .ifPresent(
            year -> {
              throw new ProblemException(
                  "out-of-range",
                  step.place(EFFICIENCY),
                  "a gain of %s%% gives %s an efficiency of %s; choose a smaller one, or a nearer"
                      + " base_year",
                  Numbers.rounded(100 * gain, 3),
                  year,
                  Numbers.rounded(Math.min(Numbers.LARGEST, efficiency.applyAsDouble(year)), 2));
            });
    return data.corrected(efficiency);
  }

  private static List<EquilibriumLine.Year> years(
      CatchEffort data, int window, Settings step, Place namedAt) {
    List<EquilibriumLine.Year> years =
        window > data.years().size()
            ? List.of()
            : data.against(
                new EffortAverage(window, step.get(LAG), step.get(WEIGHTS) == Weights.DECLINING));
    if (years.size() < FEWEST_YEARS) {
      throw new ProblemException(
          "too-few-years",
          namedAt,
          "the fit needs four years with a catch rate and a whole window of effort, and has %s; add"
              + " years, or shorten the window",
          years.size());
    }
    DoubleSummaryStatistics efforts =
        years.stream().mapToDouble(EquilibriumLine.Year::effort).summaryStatistics();
    if (efforts.getMax() - efforts.getMin() <= 1e-9 * efforts.getMax()) {
      throw new ProblemException(
          "no-contrast",
          namedAt,
          "the mean effort is the same in every year, so nothing shows its effect; add years");
    }
    return years;
  }

  private static void grid(
      CatchEffort raw, Settings step, Settings block, Result.Builder result, Progress progress) {
    Rows rows = ALL.rows();
    List<Layer> correlations = new ArrayList<>();
    List<Layer> yields = new ArrayList<>();
    Span windows = block.get(WINDOWS);
    for (double gain :
        new TreeSet<>(block.get(EFFICIENCIES).orElse(List.of(step.get(EFFICIENCY))))) {
      progress.poll();
      CatchEffort data = corrected(raw, gain, step);
      List<EquilibriumLine> lines =
          windows.stream()
              .mapToObj(
                  window ->
                      fit(years(data, window, step, block.place(WINDOWS)), Curves.shape(step)))
              .toList();
      IntFunction<EquilibriumLine> of = window -> lines.get(window - windows.first());
      IntToDoubleFunction msy = window -> of.apply(window).yieldAt(of.apply(window).effortMsy());
      windows.stream()
          .forEach(
              window ->
                  rows.add(
                      DoubleStream.of(
                              window,
                              gain,
                              of.apply(window).years().size(),
                              of.apply(window).correlation(),
                              msy.applyAsDouble(window),
                              of.apply(window).effortMsy(),
                              100 * data.cut(of.apply(window)))
                          .mapToObj(Cell::of)
                          .toArray(Cell[]::new)));
      String label = Numbers.rounded(100 * gain, 4) + "%";
      correlations.add(
          Layer.over(windows, Layer.Mark.LINE, label, window -> of.apply(window).correlation()));
      yields.add(Layer.over(windows, Layer.Mark.LINE, label, msy));
    }
    Axis across = new Axis("Window (years)", Unit.NONE, Axis.Scale.WHOLE);
    result
        .table(rows)
        .figure(
            FIGURE,
            List.of(
                new Panel("", across, Axis.free("Correlation", Unit.NONE), correlations),
                new Panel("", across, Axis.fromZero("MSY", Unit.T), yields)));
  }
}
