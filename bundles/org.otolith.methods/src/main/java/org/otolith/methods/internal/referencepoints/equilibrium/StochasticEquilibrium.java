package org.otolith.methods.internal.referencepoints.equilibrium;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Place;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.LongRunSimulation;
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
          "Of each replicate. The later half count.");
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

  private static final TableSpec TABLE =
      DECLARED.table(
          "stochastic",
          "The long run with random recruitment",
          "Means, standard deviations and 95% ranges over the counted years. yield_change is the"
              + " mean difference between successive years, without its sign.",
          ColumnSpec.key("f"),
          ColumnSpec.value("yield", Unit.T),
          ColumnSpec.value("yield_sd", Unit.T),
          ColumnSpec.value("yield_change", Unit.T),
          ColumnSpec.value("yield_low", Unit.T),
          ColumnSpec.value("yield_high", Unit.T),
          ColumnSpec.value("ssb", Unit.T),
          ColumnSpec.value("ssb_low", Unit.T),
          ColumnSpec.value("ssb_high", Unit.T),
          ColumnSpec.value("risk", Unit.PERCENT));
  private static final ValueSpec FMSY =
      DECLARED.value("stochastic_fmsy", "The F of the highest mean yield, if that has a peak.");
  private static final ValueSpec MSY = DECLARED.value("stochastic_msy", Unit.T, "That yield.");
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

  StochasticEquilibrium(
      Settings block, PerRecruitProduct cohort, StockRecruitProduct relation, Place cohortNamedAt) {
    this.block = block;
    this.cohort = cohort;
    this.relation = relation;
    schedule = cohort.byYear("stochastic", cohortNamedAt);
  }

  /**
   * Adds the table, the points and the figure.
   *
   * @param top the highest F that is searched and drawn
   * @param asked the values of F in the table, if they are not those
   */
  void write(double top, Optional<List<Double>> asked, Result.Builder result, Progress progress) {
    LongRunSimulation run =
        new LongRunSimulation(
            schedule,
            relation.model(),
            IntStream.rangeClosed(1, block.get(REPLICATES))
                .mapToObj(
                    replicate ->
                        RecruitmentDrawSettings.chances(block, replicate, block.get(YEARS)))
                .toList(),
            progress::poll);
    double limit = block.get(B_LIM).orElse(0.0);
    double[] grid = FGridSettings.upTo(top, LEVELS);
    List<LongRunSimulation.Summary> all =
        progress.each("F", grid.length, i -> run.at(grid[i], limit));
    List<Double> levels =
        asked.orElseGet(() -> Arrays.stream(grid).boxed().toList()).stream()
            .sorted()
            .distinct()
            .toList();
    List<LongRunSimulation.Summary> shown =
        asked.isEmpty()
            ? all
            : progress.each("F", levels.size(), i -> run.at(levels.get(i), limit));
    TableRows rows = TABLE.rows();
    for (int i = 0; i < levels.size(); i++) {
      LongRunSimulation.Summary one = shown.get(i);
      rows.add(
          levels.get(i),
          one.catches().mean(),
          one.catches().sd(),
          one.change(),
          one.catches().low(),
          one.catches().high(),
          one.ssb().mean(),
          one.ssb().low(),
          one.ssb().high(),
          100 * one.risk());
    }
    result.table(limit > 0 ? rows : rows.withhold("risk", "b_lim is not given"));
    draw(grid, all, points(run, grid, all, result, progress), result);
  }

  private Map<String, Double> points(
      LongRunSimulation run,
      double[] grid,
      List<LongRunSimulation.Summary> all,
      Result.Builder result,
      Progress progress) {
    double limit = block.get(B_LIM).orElse(0.0);
    List<OptionalDouble> found =
        progress.each(
            "reference point",
            2,
            i ->
                i == 0
                    ? run.fMsy(grid, all)
                    : limit > 0
                        ? run.fAtRisk(limit, block.get(RISK), grid, all)
                        : OptionalDouble.empty());
    Map<String, Double> points = new LinkedHashMap<>();
    found
        .get(0)
        .ifPresentOrElse(
            f -> {
              LongRunSimulation.Summary best = run.at(f, limit);
              points.put("Stochastic FMSY", f);
              result
                  .value(FMSY, f)
                  .value(MSY, best.catches().mean())
                  .value(BMSY, best.ssb().mean());
            },
            () ->
                result.remark(
                    "The mean yield has no peak up to an F of "
                        + NumberText.rounded(grid[grid.length - 1], 3)
                        + "."));
    String risk = NumberText.rounded(100 * block.get(RISK), 4) + "%";
    found
        .get(1)
        .ifPresent(
            f -> {
              points.put("F at " + risk + " risk", f);
              result.value(F_RISK, f);
            });
    if (limit > 0 && found.get(1).isEmpty()) {
      result.remark(
          all.get(0).risk() > block.get(RISK)
              ? "The risk is above " + risk + " even without fishing."
              : "The risk stays below "
                  + risk
                  + " up to an F of "
                  + NumberText.rounded(grid[grid.length - 1], 3)
                  + ".");
    }
    points.forEach((name, f) -> result.headline(name, f, Unit.NONE));
    return points;
  }

  private void draw(
      double[] grid,
      List<LongRunSimulation.Summary> all,
      Map<String, Double> points,
      Result.Builder result) {
    List<PlotPanel> panels = new ArrayList<>();
    BiConsumer<Axis, List<PlotLayer>> add =
        (axis, own) -> {
          double top =
              own.stream()
                  .flatMap(layer -> layer.points().stream())
                  .mapToDouble(point -> Math.max(point.y(), point.size()))
                  .max()
                  .orElseThrow();
          List<PlotLayer> layers = new ArrayList<>(own);
          points.forEach((name, f) -> layers.add(FGridSettings.mark(name, f, top)));
          panels.add(new PlotPanel("", cohort.fAxis(), axis, layers));
        };
    add.accept(Axis.fromZero("Yield", Unit.T), band(grid, i -> all.get(i).catches()));
    List<PlotLayer> ssb = band(grid, i -> all.get(i).ssb());
    block
        .get(B_LIM)
        .ifPresent(
            limit ->
                ssb.add(Mark.THRESHOLD.segment("Blim", 0, limit, grid[grid.length - 1], limit)));
    add.accept(Axis.fromZero("SSB", Unit.T), ssb);
    if (block.get(B_LIM).isPresent()) {
      add.accept(
          Axis.fromZero("Risk of SSB below Blim", Unit.PERCENT),
          List.of(
              Mark.LINE.of(
                  "",
                  IntStream.range(0, grid.length)
                      .mapToObj(i -> new PlotPoint(grid[i], 100 * all.get(i).risk()))
                      .toList())));
    }
    result.figure(FIGURE, panels);
  }

  private static List<PlotLayer> band(double[] grid, IntFunction<ReplicateSummary> spread) {
    return new ArrayList<>(
        List.of(
            Mark.BAND.of(
                "",
                IntStream.range(0, grid.length)
                    .mapToObj(
                        i -> new PlotPoint(grid[i], spread.apply(i).low(), spread.apply(i).high()))
                    .toList()),
            Mark.LINE.of(
                "",
                IntStream.range(0, grid.length)
                    .mapToObj(i -> new PlotPoint(grid[i], spread.apply(i).mean()))
                    .toList())));
  }
}
