package org.otolith.methods.internal.referencepoints.equilibrium;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.LongRunSimulation;
import org.otolith.core.internal.advice.forecast.LongRunSimulation.Summary;
import org.otolith.core.internal.referencepoints.perrecruit.ThompsonBellYield;
import org.otolith.core.internal.statistics.ReplicateSummary;
import org.otolith.methods.internal.shared.atage.FGridSettings;
import org.otolith.methods.internal.shared.recruitment.RecruitmentDrawSettings;
import org.otolith.methods.internal.shared.recruitment.StockRecruitProduct;
import org.otolith.methods.internal.shared.settings.ReplicateSettings;
import org.otolith.methods.internal.shared.yield.PerRecruitProduct;

/** The long run under a steady F and random recruitment. */
final class StochasticEquilibrium {
  private static final int LEVELS = 30;
  private static final Setting<Optional<Double>> B_LIM =
      Setting.optional(
          "b_lim",
          SettingTypes.number(Unit.T, Bounds.POSITIVE),
          "The SSB that the risk is of falling below.");
  private static final Setting<Double> RISK =
      Setting.percent(
          "risk",
          SettingTypes.number(Bounds.between(0.001, 0.5)),
          5,
          "The risk that is precautionary.");
  private static final Setting<Integer> YEARS =
      Setting.number(
          "years",
          SettingTypes.whole(Bounds.between(10, 1000)),
          100,
          "The number of years in each replicate. The later half count.");
  private static final Setting<Integer> REPLICATES =
      Setting.number(
          "replicates",
          SettingTypes.whole(Bounds.between(1, 10_000)),
          200,
          "How many series of recruitment to draw.");
  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.block(
          "stochastic",
          "Projects at each F with random recruitment.",
          B_LIM,
          RISK,
          YEARS,
          REPLICATES,
          ReplicateSettings.SEED,
          RecruitmentDrawSettings.AUTOCORRELATION);
  private static final TableOf<Summary> TABLE =
      DECLARED.table(
          "stochastic",
          "The long run with random recruitment",
          "Means, standard deviations and 95% ranges over the counted years. yield_change is the"
              + " mean difference between successive years, without its sign.",
          ColumnOf.key("f", Summary::f),
          ColumnOf.value("yield", Unit.T, row -> row.catches().mean()),
          ColumnOf.value("yield_sd", Unit.T, row -> row.catches().sd()),
          ColumnOf.value("yield_change", Unit.T, Summary::change),
          ColumnOf.value("yield_low", Unit.T, row -> row.catches().low()),
          ColumnOf.value("yield_high", Unit.T, row -> row.catches().high()),
          ColumnOf.value("ssb", Unit.T, row -> row.ssb().mean()),
          ColumnOf.value("ssb_low", Unit.T, row -> row.ssb().low()),
          ColumnOf.value("ssb_high", Unit.T, row -> row.ssb().high()),
          ColumnOf.value("risk", Unit.PERCENT, row -> 100 * row.risk()));
  private static final ValueSpec FMSY =
      DECLARED.value("stochastic_fmsy", "The F of the highest mean yield, if that has a peak.");
  private static final ValueSpec MSY =
      DECLARED.value(
          "stochastic_msy",
          Unit.T,
          "The highest mean yield of the replicates, if the mean yield has a peak.");
  private static final ValueSpec BMSY =
      DECLARED.value("stochastic_bmsy", Unit.T, "The mean SSB at that F.");
  private static final ValueSpec F_RISK =
      DECLARED.value("f_risk", "The F at which the risk is the precautionary one.");
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "stochastic",
          "The long run with random recruitment",
          "Lines are means, and bands hold 95% of the years.");
  private final Settings block;
  private final PerRecruitProduct cohort;
  private final StockRecruitProduct relation;
  private final ThompsonBellYield schedule;

  /** Blim, which is 0 if it is not given. */
  private final double limit;

  StochasticEquilibrium(
      Settings block, PerRecruitProduct cohort, StockRecruitProduct relation, Place cohortNamedAt) {
    this.block = block;
    this.cohort = cohort;
    this.relation = relation;
    schedule = cohort.byYear("stochastic", cohortNamedAt);
    limit = block.get(B_LIM).orElse(0.0);
  }

  /** Adds the table, the points and the figure. No F above the top is searched or drawn. */
  void write(Settings step, double top, Result.Builder result, Progress progress) {
    List<double[]> chances = new ArrayList<>();
    for (int replicate = 1; replicate <= block.get(REPLICATES); replicate++) {
      chances.add(RecruitmentDrawSettings.chances(block, replicate, block.get(YEARS)));
    }
    LongRunSimulation run =
        new LongRunSimulation(schedule, relation.model(), chances, progress::poll);
    double[] grid = FGridSettings.upTo(top, LEVELS);
    List<Summary> onGrid = progress.each("F", grid.length, i -> run.at(grid[i], limit));
    List<Summary> shown = onGrid;
    if (step.get(FGridSettings.SETTING).isPresent()) {
      double[] asked = FGridSettings.of(step, grid);
      shown = progress.each("F", asked.length, i -> run.at(asked[i], limit));
    }
    TableRows rows = TABLE.rows(shown);
    result.table(limit > 0 ? rows : rows.withhold("risk", "b_lim is not given"));
    result.figure(FIGURE, panels(onGrid, points(run, grid, onGrid, result, progress)));
  }

  /** Reports the reference points, and returns the F of each by its name. */
  private Map<String, Double> points(
      LongRunSimulation run,
      double[] grid,
      List<Summary> onGrid,
      Result.Builder result,
      Progress progress) {
    double risk = block.get(RISK);
    List<OptionalDouble> found =
        progress.each(
            "reference point",
            2,
            i -> i == 0 ? run.fMsy(grid, onGrid) : run.fAtRisk(limit, risk, grid, onGrid));
    Map<String, Double> points = new LinkedHashMap<>();
    String upToTop = " up to an F of " + NumberText.rounded(grid[grid.length - 1], 3) + ".";
    if (found.get(0).isPresent()) {
      Summary best = run.at(found.get(0).getAsDouble(), limit);
      points.put("Stochastic FMSY", best.f());
      result.value(FMSY, best.f()).value(MSY, best.catches().mean()).value(BMSY, best.ssb().mean());
    } else {
      result.remark("The mean yield has no peak" + upToTop);
    }
    String percent = NumberText.rounded(100 * risk, 4) + "%";
    if (limit > 0 && found.get(1).isPresent()) {
      points.put("F at " + percent + " risk", found.get(1).getAsDouble());
      result.value(F_RISK, found.get(1).getAsDouble());
    } else if (limit > 0 && onGrid.get(0).risk() > risk) {
      result.remark("The risk is above " + percent + " even without fishing.");
    } else if (limit > 0) {
      result.remark("The risk stays below " + percent + upToTop);
    }
    points.forEach((name, f) -> result.headline(name, f, Unit.NONE));
    return points;
  }

  private List<PlotPanel> panels(List<Summary> onGrid, Map<String, Double> points) {
    PlotPanel yields =
        panel(Axis.fromZero("Yield", Unit.T), band(onGrid, Summary::catches), points);
    Axis ssbAxis = Axis.fromZero("SSB", Unit.T);
    List<PlotLayer> ssb = new ArrayList<>(band(onGrid, Summary::ssb));
    if (limit == 0) {
      return List.of(yields, panel(ssbAxis, ssb, points));
    }
    ssb.add(Mark.THRESHOLD.segment("Blim", 0, limit, onGrid.get(onGrid.size() - 1).f(), limit));
    Axis riskAxis = Axis.fromZero("Risk of SSB below Blim", Unit.PERCENT);
    PlotLayer risk = Mark.LINE.of("", onGrid, Summary::f, level -> 100 * level.risk());
    return List.of(yields, panel(ssbAxis, ssb, points), panel(riskAxis, List.of(risk), points));
  }

  private PlotPanel panel(Axis y, List<PlotLayer> curves, Map<String, Double> points) {
    double top =
        curves.stream()
            .flatMap(layer -> layer.points().stream())
            .mapToDouble(point -> Math.max(point.y(), point.size()))
            .max()
            .orElseThrow();
    List<PlotLayer> layers = new ArrayList<>(curves);
    points.forEach((name, f) -> layers.add(FGridSettings.mark(name, f, top)));
    return new PlotPanel("", cohort.fAxis(), y, layers);
  }

  private static List<PlotLayer> band(
      List<Summary> onGrid, Function<Summary, ReplicateSummary> spread) {
    ToDoubleFunction<Summary> low = level -> spread.apply(level).low();
    ToDoubleFunction<Summary> high = level -> spread.apply(level).high();
    return List.of(
        Mark.BAND.between("", onGrid, Summary::f, low, high),
        Mark.LINE.of("", onGrid, Summary::f, level -> spread.apply(level).mean()));
  }
}
