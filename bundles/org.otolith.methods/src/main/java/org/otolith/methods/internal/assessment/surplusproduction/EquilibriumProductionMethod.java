package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.EffortAveraging;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine;
import org.otolith.core.stock.Span;

/** Production models that take each year to be in equilibrium with its recent effort. */
public final class EquilibriumProductionMethod extends Method {
  private enum Weights {
    EQUAL,
    DECLINING
  }

  private enum Gain {
    COMPOUND,
    LINEAR
  }

  private static final int FEWEST_YEARS = 4;
  private static final SettingType<Double> RATE = SettingTypes.number(Bounds.between(-0.5, 0.5));

  private static final Declarations DECLARED = new Declarations();

  private static final Setting<Integer> WINDOW =
      DECLARED.number(
          "window",
          SettingTypes.whole(Bounds.between(1, 50)),
          1,
          "The years over which effort is averaged. About half the fished life span suits.");
  private static final Setting<Integer> LAG =
      DECLARED.number(
          "lag",
          SettingTypes.whole(Bounds.between(0, 50)),
          0,
          "The years by which the window ends before that of the rate.");
  private static final Setting<Weights> WEIGHTS =
      DECLARED.word(
          "weights",
          Weights.EQUAL,
          "Gulland's plain mean, or Fox's weights, which fall from the length of the window to 1.");
  private static final Setting<Double> EFFICIENCY =
      DECLARED.number("efficiency", RATE, 0, "The yearly gain p, such as 4%.");
  private static final Setting<Gain> GAIN =
      DECLARED.word(
          "gain",
          Gain.COMPOUND,
          "After t years, effort is multiplied and the rate divided by (1 + p)^t, or by 1 + p t.");
  private static final Setting<Optional<Integer>> BASE =
      DECLARED.optional(
          "base_year",
          SettingTypes.whole(Bounds.between(0, 2999)),
          "the first",
          "The year whose efficiency is 1.");
  private static final Setting<Span> WINDOWS =
      Setting.required("windows", SettingTypes.RANGE, "Those to try.");
  private static final Setting<Optional<List<Double>>> EFFICIENCIES =
      Setting.optional(
          "efficiencies", SettingTypes.some(RATE), "the step's own", "The gains to try with each.");
  private static final BlockSpec GRID =
      DECLARED.block(
          "grid",
          "Fits every pair of a window and a gain. The step's own fit stays as it is written.",
          WINDOWS,
          EFFICIENCIES);

  private static final TableSpec ALL =
      DECLARED.table(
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
      DECLARED.figure("grid", "Windows and gains", "One line for each gain.");

  public EquilibriumProductionMethod() {
    super(
        "equilibrium_production",
        "Schaefer, Fox and Pella-Tomlinson curves from a regression of catch rate on recent"
            + " effort.",
        CatchAndEffortReader.DECLARED,
        CatchAndIndexReader.EFFORT,
        ProductionCurveSettings.DECLARED,
        DECLARED,
        EquilibriumLineResults.DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    OptionalDouble shape = ProductionCurveSettings.shape(settings);
    CatchAndEffortReader raw = CatchAndEffortReader.read(settings, problems);
    problems.stopOnErrors();
    CatchAndEffortReader data = corrected(raw, settings.get(EFFICIENCY), settings);
    List<EquilibriumProductionLine.Year> years =
        years(data, settings.get(WINDOW), settings, settings.place(WINDOW));
    Optional<Settings> grid = settings.block(GRID);
    grid.ifPresent(
        block -> {
          if (block.get(WINDOWS).first() < 1) {
            throw new ProblemException(
                "out-of-range", block.place(WINDOWS), "a window has one year or more; correct it");
          }
          years(data, block.get(WINDOWS).last(), settings, block.place(WINDOWS));
        });
    return progress -> {
      EquilibriumProductionLine line = fit(years, shape);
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
      EquilibriumFitWarnings.write(line, result);
      if (shape.isEmpty()
          && (line.shape() < EquilibriumProductionLine.LEAST_SHAPE + 1e-6
              || line.shape() > EquilibriumProductionLine.MOST_SHAPE - 1e-6)) {
        result
            .caveat("reached a bound")
            .warn(
                "poorly-determined",
                step -> step.place(ProductionCurveSettings.CURVE),
                "the best shape is at the end of its range, so the data do not determine it; give"
                    + " shape, or another curve");
      }
      grid.ifPresent(block -> grid(raw, settings, block, result, progress));
      return result.build();
    };
  }

  private static EquilibriumProductionLine fit(
      List<EquilibriumProductionLine.Year> years, OptionalDouble shape) {
    return shape.isPresent()
        ? new EquilibriumProductionLine(years, shape.getAsDouble())
        : EquilibriumProductionLine.best(years);
  }

  private static CatchAndEffortReader corrected(
      CatchAndEffortReader data, double gain, Settings step) {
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
                  NumberText.rounded(100 * gain, 3),
                  year,
                  NumberText.rounded(
                      Math.min(NumberText.LARGEST, efficiency.applyAsDouble(year)), 2));
            });
    return data.corrected(efficiency);
  }

  private static List<EquilibriumProductionLine.Year> years(
      CatchAndEffortReader data, int window, Settings step, Place namedAt) {
    List<EquilibriumProductionLine.Year> years =
        window > data.years().size()
            ? List.of()
            : data.against(
                new EffortAveraging(window, step.get(LAG), step.get(WEIGHTS) == Weights.DECLINING));
    if (years.size() < FEWEST_YEARS) {
      throw new ProblemException(
          "too-few-years",
          namedAt,
          "the fit needs four years with a catch rate and a whole window of effort, and has %s; add"
              + " years, or shorten the window",
          years.size());
    }
    DoubleSummaryStatistics efforts =
        years.stream().mapToDouble(EquilibriumProductionLine.Year::effort).summaryStatistics();
    if (efforts.getMax() - efforts.getMin() <= 1e-9 * efforts.getMax()) {
      throw new ProblemException(
          "no-contrast",
          namedAt,
          "the mean effort is the same in every year, so nothing shows its effect; add years");
    }
    return years;
  }

  private static void grid(
      CatchAndEffortReader raw,
      Settings step,
      Settings block,
      Result.Builder result,
      Progress progress) {
    TableRows rows = ALL.rows();
    List<PlotLayer> correlations = new ArrayList<>();
    List<PlotLayer> yields = new ArrayList<>();
    Span windows = block.get(WINDOWS);
    for (double gain :
        new TreeSet<>(block.get(EFFICIENCIES).orElse(List.of(step.get(EFFICIENCY))))) {
      progress.poll();
      CatchAndEffortReader data = corrected(raw, gain, step);
      List<EquilibriumProductionLine> lines =
          windows.stream()
              .mapToObj(
                  window ->
                      fit(
                          years(data, window, step, block.place(WINDOWS)),
                          ProductionCurveSettings.shape(step)))
              .toList();
      IntFunction<EquilibriumProductionLine> of = window -> lines.get(window - windows.first());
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
      String label = NumberText.rounded(100 * gain, 4) + "%";
      correlations.add(Mark.LINE.over(label, windows, window -> of.apply(window).correlation()));
      yields.add(Mark.LINE.over(label, windows, msy));
    }
    Axis across = new Axis("Window (years)", Unit.NONE, Axis.Scale.WHOLE);
    result
        .table(rows)
        .figure(
            FIGURE,
            new PlotPanel("", across, Axis.free("Correlation", Unit.NONE), correlations),
            new PlotPanel("", across, Axis.fromZero("MSY", Unit.T), yields));
  }
}
