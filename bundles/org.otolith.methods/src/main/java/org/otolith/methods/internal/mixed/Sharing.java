package org.otolith.methods.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.ChoosingFleet;
import org.otolith.core.internal.mixed.PooledLine;
import org.otolith.core.internal.mixed.Steady;
import org.otolith.core.internal.solve.Peaks;
import org.otolith.data.internal.problem.Place;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Signature;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.schedule.FRange;

/** The equilibria of a fleet that chooses its target, against the model that pools the stocks. */
record Sharing(Fishery fishery, ChoosingFleet fleet, Settings block) {
  private static final Setting<Double> POWER =
      Setting.withDefault(
          "power",
          Types.number(Bounds.between(0.01, 50)),
          Value.of(1),
          "n: how keenly the fleet follows the better rate. Horwood has 1, and Pope 2.");
  private static final Setting<Optional<List<Double>>> AT =
      Setting.optional(
              "at",
              Types.some(Types.number(Bounds.between(0, 1e12))),
              "The total efforts in the table.")
          .whenUnset("round steps");
  private static final Setting<Optional<List<Double>>> POOLED_AT =
      Setting.optional(
              "pooled_at",
              Types.some(Types.number(Member.SIZE)),
              "The total efforts to whose equilibria the pooled line is fitted.")
          .whenUnset("ten even steps up to that of the greatest yield");
  static final BlockRule RULE =
      new BlockRule(
          Signature.of(
              "sharing",
              "One fleet shares its effort between the stocks by their catch rates.",
              POWER,
              AT,
              POOLED_AT),
          false,
          false);

  private static final TableSpec TABLE =
      SteadyRows.table(
          "sharing",
          "Equilibria under shared effort",
          "The fleet's choice and both stocks have settled.",
          "effort");
  private static final ValueSpec MSY =
      ValueSpec.number("shared_msy", Unit.T, "The greatest yield when the fleet chooses.");
  private static final ValueSpec EFFORT =
      ValueSpec.number("shared_effort_msy", Unit.NONE, "The effort that gives it.");
  private static final ValueSpec POOLED_MSY =
      ValueSpec.number("pooled_msy", Unit.T, "That which the pooled line promises.");
  private static final ValueSpec POOLED_EFFORT =
      ValueSpec.number("pooled_effort_msy", Unit.NONE, "At this effort.");
  private static final ValueSpec POOLED_YIELD =
      ValueSpec.number("pooled_true_yield", Unit.T, "What the two stocks give at that effort.");
  private static final ValueSpec POOLED_LIMIT =
      ValueSpec.number("pooled_effort_limit", Unit.NONE, "The effort at which the line reaches 0.");
  private static final FigureSpec FIGURE =
      FigureSpec.key(
          "sharing",
          "Shared effort against the pooled model",
          "At equilibrium. The pooled model is one Schaefer line through the total catch rate.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .blocks(RULE)
        .tables(TABLE)
        .values(MSY, EFFORT, POOLED_MSY, POOLED_EFFORT, POOLED_YIELD, POOLED_LIMIT)
        .figures(FIGURE);
  }

  static Sharing read(Settings block, Fishery fishery) {
    if (block.get(POOLED_AT).filter(efforts -> Set.copyOf(efforts).size() < 2).isPresent()) {
      throw new ProblemException(
          "too-few-data",
          block.place(POOLED_AT),
          "a line needs two different efforts; add another");
    }
    return new Sharing(
        fishery,
        new ChoosingFleet(
            fishery.stocks(),
            fishery.sector(),
            Both.of(i -> fishery.members().get(i).catchability("sharing")),
            Both.of(i -> fishery.block(i).get(Member.PREFERENCE)),
            block.get(POWER)),
        block);
  }

  private static Place place(Settings step) {
    return step.blocks(RULE).get(0).place();
  }

  private static double[] sorted(List<Double> efforts) {
    return efforts.stream().mapToDouble(effort -> effort).sorted().distinct().toArray();
  }

  void write(Result.Builder result) {
    double best = fleet.bestEffort();
    Steady peak = fleet.at(best).state();
    result
        .value(MSY, peak.total())
        .value(EFFORT, best)
        .headline("MSY when the fleet chooses", peak.total(), Unit.T);
    double[] tabulated =
        block.get(AT).map(Sharing::sorted).orElseGet(() -> FRange.upTo(fleet.ceiling(), 40));
    SteadyRows rows = new SteadyRows(TABLE, fishery);
    for (double effort : tabulated) {
      rows.add(Cell.of(effort), fleet.at(effort));
    }
    result.table(rows.rows());
    double[] range = Peaks.grid(0, fleet.ceiling(), 161);
    DoubleStream.concat(Arrays.stream(range), Arrays.stream(tabulated))
        .filter(effort -> fleet.equilibria(effort).size() > 1)
        .min()
        .ifPresent(
            effort ->
                result.warn(
                    "several-solutions",
                    Sharing::place,
                    "at an effort of %s the fleet can settle in more than one way, and that of the"
                        + " least yield is given; follow a quota block from the present biomass to"
                        + " see which it reaches",
                    Numbers.rounded(effort, 3)));
    Optional<PooledLine> pooled = pooled(best, result);
    draw(range, pooled, result);
  }

  private Optional<PooledLine> pooled(double best, Result.Builder result) {
    double[] efforts =
        block.get(POOLED_AT).map(Sharing::sorted).orElseGet(() -> Peaks.grid(best / 10, best, 10));
    Arrays.stream(efforts)
        .filter(effort -> block.get(POOLED_AT).isPresent() && fleet.yieldAt(effort) == 0)
        .findFirst()
        .ifPresent(
            effort -> {
              throw new ProblemException(
                  "no-estimate",
                  block.place(POOLED_AT),
                  "an effort of %s leaves neither stock, and so no catch rate; choose lower ones",
                  Numbers.exact(effort));
            });
    Optional<PooledLine> pooled = PooledLine.through(fleet, efforts);
    pooled.ifPresentOrElse(
        line ->
            result
                .value(POOLED_MSY, line.yieldAt(line.effortMsy()))
                .value(POOLED_EFFORT, line.effortMsy())
                .value(POOLED_YIELD, fleet.yieldAt(line.effortMsy()))
                .value(POOLED_LIMIT, line.limit()),
        () ->
            result.warn(
                "weak-relation",
                Sharing::place,
                "the total catch rate does not fall over these efforts, so the pooled model has no"
                    + " MSY; choose others with pooled_at"));
    return pooled;
  }

  private void draw(double[] range, Optional<PooledLine> pooled, Result.Builder result) {
    List<Layer> yields = new ArrayList<>();
    List<Layer> rates = new ArrayList<>();
    yields.add(Layer.along(range, Layer.Mark.LINE, "Both stocks", fleet::yieldAt));
    rates.add(
        Layer.along(
            Arrays.copyOfRange(range, 1, range.length),
            Layer.Mark.LINE,
            "Both stocks",
            effort -> fleet.yieldAt(effort) / effort));
    IntStream.range(0, 2)
        .forEach(
            i ->
                yields.add(
                    Layer.along(
                        range,
                        Layer.Mark.LINE,
                        fishery.name(i),
                        effort -> fleet.at(effort).state().yields().get(i))));
    pooled.ifPresent(
        line -> {
          double[] own = Peaks.grid(0, Math.min(line.limit(), 1.5 * fleet.ceiling()), 81);
          yields.add(Layer.along(own, Layer.Mark.REFERENCE, "Pooled model", line::yieldAt));
          rates.add(Layer.along(own, Layer.Mark.REFERENCE, "Pooled model", line::rate));
        });
    Axis across = Axis.fromZero("Total effort", Unit.NONE);
    result.figure(
        FIGURE,
        List.of(
            new Panel("", across, Axis.fromZero("Yield", Unit.T), yields),
            new Panel(
                "", across, Axis.fromZero("Catch rate (t per unit of effort)", Unit.NONE), rates)));
  }
}
