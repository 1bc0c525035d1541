package org.otolith.methods.internal.equilibrium;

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
import org.otolith.core.internal.forecast.LongRun;
import org.otolith.core.internal.perrecruit.Schedule;
import org.otolith.core.internal.replicate.Spread;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Progress;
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
import org.otolith.methods.internal.diagnostics.Replication;
import org.otolith.methods.internal.output.Cells;
import org.otolith.methods.internal.perrecruit.Cohort;
import org.otolith.methods.internal.recruitment.Draws;
import org.otolith.methods.internal.recruitment.Relation;
import org.otolith.methods.internal.schedule.FRange;

/** The long run under a steady F and random recruitment. */
final class Stochastic {
  private static final int LEVELS = 30;

  private static final Setting<Optional<Double>> B_LIM =
      Setting.optional(
          "b_lim",
          Types.number(Unit.T, Bounds.POSITIVE),
          "The SSB that the risk is of falling below.");
  private static final Setting<Double> RISK =
      Setting.withDefault(
          "risk",
          Types.number(Bounds.between(0.001, 0.5)),
          new Value.Quantity(5, Unit.PERCENT),
          "The risk that is precautionary.");
  private static final Setting<Integer> YEARS =
      Setting.withDefault(
          "years",
          Types.whole(Bounds.between(10, 1000)),
          Value.of(100),
          "Of each replicate. The later half count.");
  private static final Setting<Integer> REPLICATES =
      Setting.withDefault(
          "replicates",
          Types.whole(Bounds.between(1, 10_000)),
          Value.of(200),
          "How many series of recruitment to draw.");
  static final BlockRule BLOCK =
      new BlockRule(
          Signature.of(
              "stochastic",
              "Projects at each F with random recruitment.",
              B_LIM,
              RISK,
              YEARS,
              REPLICATES,
              Replication.SEED,
              Draws.AUTOCORRELATION),
          false,
          false);

  static final String DETAILS =
      "`stochastic` starts each replicate from the equilibrium, or from a tenth of the unfished"
          + " recruitment if that is more. Recruits are drawn about the curve, an additive error"
          + " being cut off at 0, or from the kernel. Every F has the same draws. The risk is the"
          + " share of the counted years with SSB below `b_lim`. Only recruitment varies: the"
          + " curve, the biology and F itself are taken as known, so the risk is too low if they"
          + " are not.";

  private static final TableSpec TABLE =
      TableSpec.of(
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
      ValueSpec.number(
          "stochastic_fmsy", Unit.NONE, "The F of the highest mean yield, if that has a peak.");
  private static final ValueSpec MSY = ValueSpec.number("stochastic_msy", Unit.T, "That yield.");
  private static final ValueSpec BMSY =
      ValueSpec.number("stochastic_bmsy", Unit.T, "The mean SSB at that F.");
  private static final ValueSpec F_RISK =
      ValueSpec.number("f_risk", Unit.NONE, "The F at which the risk is the precautionary one.");
  private static final FigureSpec FIGURE =
      FigureSpec.of(
          "stochastic",
          "The long run with random recruitment",
          "Lines are means, and bands hold 95% of the years.");

  private final Settings block;
  private final Cohort cohort;
  private final Relation relation;
  private final Schedule schedule;

  Stochastic(Settings block, Cohort cohort, Relation relation, Place cohortNamedAt) {
    this.block = block;
    this.cohort = cohort;
    this.relation = relation;
    schedule = cohort.byYear("stochastic", cohortNamedAt);
  }

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.blocks(BLOCK).tables(TABLE).values(FMSY, MSY, BMSY, F_RISK).figures(FIGURE);
  }

  /**
   * Adds the table, the points and the figure.
   *
   * @param top the highest F that is searched and drawn
   * @param asked the values of F in the table, if they are not those
   */
  void write(double top, Optional<List<Double>> asked, Result.Builder result, Progress progress) {
    LongRun run =
        new LongRun(
            schedule,
            relation.model(),
            IntStream.rangeClosed(1, block.get(REPLICATES))
                .mapToObj(replicate -> Draws.chances(block, replicate, block.get(YEARS)))
                .toList(),
            progress::poll);
    double limit = block.get(B_LIM).orElse(0.0);
    double[] grid = FRange.upTo(top, LEVELS);
    List<LongRun.Summary> all = progress.each("F", grid.length, i -> run.at(grid[i], limit));
    List<Double> levels =
        asked.orElseGet(() -> Arrays.stream(grid).boxed().toList()).stream()
            .sorted()
            .distinct()
            .toList();
    List<LongRun.Summary> shown =
        asked.isEmpty()
            ? all
            : progress.each("F", levels.size(), i -> run.at(levels.get(i), limit));
    Rows rows = TABLE.rows();
    for (int i = 0; i < levels.size(); i++) {
      LongRun.Summary one = shown.get(i);
      rows.add(
          Cells.of(
              levels.get(i),
              one.catches().mean(),
              one.catches().sd(),
              one.change(),
              one.catches().low(),
              one.catches().high(),
              one.ssb().mean(),
              one.ssb().low(),
              one.ssb().high(),
              100 * one.risk()));
    }
    result.table(limit > 0 ? rows : rows.withhold("risk", "b_lim is not given"));
    draw(grid, all, points(run, grid, all, result, progress), result);
  }

  private Map<String, Double> points(
      LongRun run,
      double[] grid,
      List<LongRun.Summary> all,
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
              LongRun.Summary best = run.at(f, limit);
              points.put("Stochastic FMSY", f);
              result
                  .value(FMSY, f)
                  .value(MSY, best.catches().mean())
                  .value(BMSY, best.ssb().mean());
            },
            () ->
                result.remark(
                    "The mean yield has no peak up to an F of "
                        + Numbers.rounded(grid[grid.length - 1], 3)
                        + "."));
    String risk = Numbers.rounded(100 * block.get(RISK), 4) + "%";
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
                  + Numbers.rounded(grid[grid.length - 1], 3)
                  + ".");
    }
    points.forEach((name, f) -> result.headline(name, f, Unit.NONE));
    return points;
  }

  private void draw(
      double[] grid, List<LongRun.Summary> all, Map<String, Double> points, Result.Builder result) {
    List<Panel> panels = new ArrayList<>();
    BiConsumer<Axis, List<Layer>> add =
        (axis, own) -> {
          double top =
              own.stream()
                  .flatMap(layer -> layer.points().stream())
                  .mapToDouble(point -> Math.max(point.y(), point.size()))
                  .max()
                  .orElseThrow();
          List<Layer> layers = new ArrayList<>(own);
          points.forEach((name, f) -> layers.add(FRange.mark(name, f, top)));
          panels.add(new Panel("", cohort.fAxis(), axis, layers));
        };
    add.accept(Axis.fromZero("Yield", Unit.T), band(grid, i -> all.get(i).catches()));
    List<Layer> ssb = band(grid, i -> all.get(i).ssb());
    block
        .get(B_LIM)
        .ifPresent(
            limit ->
                ssb.add(
                    Layer.threshold(
                        "Blim", new Point(0, limit), new Point(grid[grid.length - 1], limit))));
    add.accept(Axis.fromZero("SSB", Unit.T), ssb);
    if (block.get(B_LIM).isPresent()) {
      add.accept(
          Axis.fromZero("Risk of SSB below Blim", Unit.PERCENT),
          List.of(
              Layer.of(
                  Layer.Mark.LINE,
                  "",
                  IntStream.range(0, grid.length)
                      .mapToObj(i -> new Point(grid[i], 100 * all.get(i).risk()))
                      .toList())));
    }
    result.figure(FIGURE, panels);
  }

  private static List<Layer> band(double[] grid, IntFunction<Spread> spread) {
    return new ArrayList<>(
        List.of(
            Layer.of(
                Layer.Mark.BAND,
                "",
                IntStream.range(0, grid.length)
                    .mapToObj(
                        i -> new Point(grid[i], spread.apply(i).low(), spread.apply(i).high()))
                    .toList()),
            Layer.of(
                Layer.Mark.LINE,
                "",
                IntStream.range(0, grid.length)
                    .mapToObj(i -> new Point(grid[i], spread.apply(i).mean()))
                    .toList())));
  }
}
