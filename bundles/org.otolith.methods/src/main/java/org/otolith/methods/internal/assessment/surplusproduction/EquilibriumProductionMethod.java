package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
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
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.EffortAndRateSeries;
import org.otolith.core.internal.assessment.surplusproduction.EffortAveraging;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine.Year;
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
  private static final Declarations OF_GRID = new Declarations();
  private static final Setting<Span> WINDOWS =
      Setting.required("windows", SettingTypes.RANGE, "The averaging windows to try.");
  private static final Setting<Optional<List<Double>>> EFFICIENCIES =
      Setting.optional(
          "efficiencies", SettingTypes.some(RATE), "the step's own", "The gains to try with each.");
  private static final BlockSpec GRID =
      OF_GRID.block(
          "grid",
          "Fits every pair of a window and a gain. The step's own fit stays as it is written.",
          WINDOWS,
          EFFICIENCIES);
  private static final TableSpec GRID_TABLE =
      OF_GRID.table(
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
      OF_GRID.figure("grid", "Windows and gains", "One line for each gain.");

  public EquilibriumProductionMethod() {
    super(
        "equilibrium_production",
        "Schaefer, Fox and Pella-Tomlinson curves from a regression of catch rate on recent"
            + " effort.",
        CatchAndEffortReader.DECLARED,
        ProductionCurveSettings.DECLARED,
        DECLARED,
        EquilibriumLineResults.DECLARED,
        OF_GRID);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    OptionalDouble shape = ProductionCurveSettings.shape(settings);
    EffortAndRateSeries raw = CatchAndEffortReader.read(settings, problems);
    problems.stopOnErrors();
    EffortAndRateSeries data = corrected(raw, settings.get(EFFICIENCY), settings);
    List<Year> years = years(data, settings.get(WINDOW), settings, settings.place(WINDOW));
    for (Settings block : settings.blocks(GRID)) {
      if (block.get(WINDOWS).first() < 1) {
        throw new ProblemException(
            "out-of-range", block.place(WINDOWS), "a window has one year or more; correct it");
      }
      years(data, block.get(WINDOWS).last(), settings, block.place(WINDOWS));
    }
    return progress -> {
      EquilibriumProductionLine line = EquilibriumProductionLine.of(years, shape);
      Result.Builder result = Result.builder();
      result.remark(
          "This presumes that the stock was in equilibrium with its mean effort, which overstates"
              + " the MSY of one that was being run down.");
      if (settings.get(CatchAndEffortReader.EFFORT).isEmpty()) {
        result.remark(
            "The effort is the catch over the index, so the index is on both sides of the"
                + " regression, which flatters the correlation.");
      }
      new EquilibriumLineResults(data, line, result).write(settings);
      if (shape.isEmpty() && line.isShapeAtBound()) {
        result.caveat("reached a bound");
        result.warn(
            "poorly-determined",
            step -> step.place(ProductionCurveSettings.CURVE),
            "the best shape is at the end of its range, so the data do not determine it; give"
                + " shape, or another curve");
      }
      settings.block(GRID).ifPresent(block -> grid(raw, settings, block, result, progress));
      return result.build();
    };
  }

  private static EffortAndRateSeries corrected(
      EffortAndRateSeries data, double gain, Settings step) {
    int base = step.get(BASE).orElse(data.years().first());
    boolean compound = step.get(GAIN) == Gain.COMPOUND;
    for (int year : data.years()) {
      double efficiency = EffortAndRateSeries.efficiency(gain, compound, year - base);
      if (!(efficiency > 1e-9 && efficiency < 1e9)) {
        throw new ProblemException(
            "out-of-range",
            step.place(EFFICIENCY),
            "a gain of %s%% gives %s an efficiency of %s; choose a smaller one, or a nearer"
                + " base_year",
            NumberText.rounded(100 * gain, 3),
            year,
            NumberText.rounded(Math.min(NumberText.LARGEST, efficiency), 2));
      }
    }
    return data.corrected(year -> EffortAndRateSeries.efficiency(gain, compound, year - base));
  }

  /** Returns the years that a window leaves, and fails if no line can be fitted to them. */
  private static List<Year> years(
      EffortAndRateSeries data, int window, Settings step, Place namedAt) {
    List<Year> years = List.of();
    if (window <= data.years().size()) {
      boolean declining = step.get(WEIGHTS) == Weights.DECLINING;
      years = data.against(new EffortAveraging(window, step.get(LAG), declining));
    }
    if (years.size() < FEWEST_YEARS) {
      throw new ProblemException(
          "too-few-years",
          namedAt,
          "the fit needs four years with a catch rate and a whole window of effort, and has %s; add"
              + " years, or shorten the window",
          years.size());
    }
    DoubleSummaryStatistics efforts = years.stream().mapToDouble(Year::effort).summaryStatistics();
    if (efforts.getMax() - efforts.getMin() <= 1e-9 * efforts.getMax()) {
      throw new ProblemException(
          "no-contrast",
          namedAt,
          "the mean effort is the same in every year, so nothing shows its effect; add years");
    }
    return years;
  }

  private static void grid(
      EffortAndRateSeries raw,
      Settings step,
      Settings block,
      Result.Builder result,
      Progress progress) {
    TableRows rows = GRID_TABLE.rows();
    List<PlotLayer> correlations = new ArrayList<>();
    List<PlotLayer> yields = new ArrayList<>();
    OptionalDouble shape = ProductionCurveSettings.shape(step);
    Span windows = block.get(WINDOWS);
    List<Double> gains = block.get(EFFICIENCIES).orElse(List.of(step.get(EFFICIENCY)));
    for (double gain : new TreeSet<>(gains)) {
      progress.poll();
      EffortAndRateSeries data = corrected(raw, gain, step);
      List<EquilibriumProductionLine> lines = new ArrayList<>();
      for (int window : windows) {
        List<Year> years = years(data, window, step, block.place(WINDOWS));
        EquilibriumProductionLine line = EquilibriumProductionLine.of(years, shape);
        lines.add(line);
        double cut = 100 * data.cutToMsy(line);
        rows.add(window, gain, years.size(), line.correlation(), line.msy(), line.effortMsy(), cut);
      }
      String label = NumberText.rounded(100 * gain, 4) + "%";
      int first = windows.first();
      correlations.add(
          Mark.LINE.over(label, windows, window -> lines.get(window - first).correlation()));
      yields.add(Mark.LINE.over(label, windows, window -> lines.get(window - first).msy()));
    }
    Axis across = new Axis("Window (years)", Unit.NONE, Axis.Scale.WHOLE);
    result.table(rows);
    result.figure(
        FIGURE,
        new PlotPanel("", across, Axis.free("Correlation", Unit.NONE), correlations),
        new PlotPanel("", across, Axis.fromZero("MSY", Unit.T), yields));
  }
}
