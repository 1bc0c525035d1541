package org.otolith.methods.internal.advice.mixedfishery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.PooledSchaeferLine;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TargetSwitchingFleet;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;
import org.otolith.core.internal.optim.MaximumFinder;
import org.otolith.methods.internal.shared.atage.FGridSettings;

/** The equilibria of a fleet that chooses its target, against the model that pools the stocks. */
record SharedFleetResults(TwoStockFishery fishery, TargetSwitchingFleet fleet, Settings block) {
  private static final Declarations SHARING = new Declarations();
  private static final Setting<Double> POWER =
      SHARING.number(
          "power",
          SettingTypes.number(Bounds.between(0.01, 50)),
          1,
          "n: how keenly the fleet follows the better rate. Horwood has 1, and Pope 2.");
  private static final Setting<Optional<List<Double>>> AT =
      SHARING.optional(
          "at",
          SettingTypes.some(SettingTypes.number(Bounds.between(0, 1e12))),
          "round steps",
          "The total efforts in the table.");
  private static final Setting<Optional<List<Double>>> POOLED_AT =
      SHARING.optional(
          "pooled_at",
          SettingTypes.some(SettingTypes.number(MixedFisheryStock.SIZE)),
          "ten even steps up to that of the greatest yield",
          "The total efforts to whose equilibria the pooled line is fitted.");
  static final Declarations DECLARED = new Declarations();

  static final BlockSpec BLOCK =
      DECLARED.block(
          "sharing",
          "One fleet shares its effort between the stocks by their catch rates.",
          SHARING);

  private static final TableOf<EquilibriumRow> TABLE =
      EquilibriumRow.table(
          DECLARED,
          "sharing",
          "Equilibria under shared effort",
          "The fleet's choice and both stocks have settled.",
          "effort");
  private static final ValueSpec MSY =
      DECLARED.value("shared_msy", Unit.T, "The greatest yield when the fleet chooses.");
  private static final ValueSpec EFFORT =
      DECLARED.value("shared_effort_msy", "The effort that gives shared_msy.");
  private static final ValueSpec POOLED_MSY =
      DECLARED.value("pooled_msy", Unit.T, "The MSY that the pooled line promises.");
  private static final ValueSpec POOLED_EFFORT =
      DECLARED.value("pooled_effort_msy", "The effort that gives pooled_msy.");
  private static final ValueSpec POOLED_YIELD =
      DECLARED.value("pooled_true_yield", Unit.T, "What the two stocks give at that effort.");
  private static final ValueSpec POOLED_LIMIT =
      DECLARED.value("pooled_effort_limit", "The effort at which the line reaches 0.");
  private static final FigureSpec FIGURE =
      DECLARED.keyFigure(
          "sharing",
          "Shared effort against the pooled model",
          "At equilibrium. The pooled model is one Schaefer line through the total catch rate.");

  static SharedFleetResults read(Settings block, TwoStockFishery fishery) {
    if (block.get(POOLED_AT).filter(efforts -> Set.copyOf(efforts).size() < 2).isPresent()) {
      throw new ProblemException(
          "too-few-data",
          block.place(POOLED_AT),
          "a line needs two different efforts; add another");
    }
    StockPair q = StockPair.of(i -> fishery.members().get(i).catchability("sharing"));
    StockPair preference = StockPair.of(i -> fishery.block(i).get(MixedFisheryStock.PREFERENCE));
    TargetSwitchingFleet fleet =
        new TargetSwitchingFleet(
            fishery.stocks(), fishery.sector(), q, preference, block.get(POWER));
    return new SharedFleetResults(fishery, fleet, block);
  }

  private static Place place(Settings step) {
    return step.blocks(BLOCK).get(0).place();
  }

  private static double[] sorted(List<Double> efforts) {
    return efforts.stream().mapToDouble(effort -> effort).sorted().distinct().toArray();
  }

  void add(Result.Builder result) {
    double best = fleet.bestEffort();
    TwoStockEquilibrium peak = fleet.at(best).state();
    result
        .value(MSY, peak.total())
        .value(EFFORT, best)
        .headline("MSY when the fleet chooses", peak.total(), Unit.T);
    double[] tabulated =
        block
            .get(AT)
            .map(SharedFleetResults::sorted)
            .orElseGet(() -> FGridSettings.upTo(fleet.ceiling(), 40));
    List<EquilibriumRow> rows = new ArrayList<>();
    for (double effort : tabulated) {
      rows.add(EquilibriumRow.of(Cell.of(effort), fleet.at(effort), fishery));
    }
    result.table(fishery.rows(TABLE, rows));
    double[] range = MaximumFinder.grid(0, fleet.ceiling(), 161);
    OptionalDouble ambiguous =
        DoubleStream.concat(Arrays.stream(range), Arrays.stream(tabulated))
            .filter(effort -> fleet.equilibria(effort).size() > 1)
            .min();
    if (ambiguous.isPresent()) {
      result.warn(
          "several-solutions",
          SharedFleetResults::place,
          "at an effort of %s the fleet can settle in more than one way, and that of the least"
              + " yield is given; follow a quota block from the present biomass to see which it"
              + " reaches",
          NumberText.rounded(ambiguous.getAsDouble(), 3));
    }
    draw(range, pooled(best, result), result);
  }

  private Optional<PooledSchaeferLine> pooled(double best, Result.Builder result) {
    double[] efforts =
        block
            .get(POOLED_AT)
            .map(SharedFleetResults::sorted)
            .orElseGet(() -> MaximumFinder.grid(best / 10, best, 10));
    for (double effort : efforts) {
      if (block.get(POOLED_AT).isPresent() && fleet.yieldAt(effort) == 0) {
        throw new ProblemException(
            "no-estimate",
            block.place(POOLED_AT),
            "an effort of %s leaves neither stock, and so no catch rate; choose lower ones",
            NumberText.exact(effort));
      }
    }
    Optional<PooledSchaeferLine> pooled = PooledSchaeferLine.through(fleet, efforts);
    if (pooled.isPresent()) {
      PooledSchaeferLine line = pooled.get();
      result
          .value(POOLED_MSY, line.yieldAt(line.effortMsy()))
          .value(POOLED_EFFORT, line.effortMsy());
      result.value(POOLED_YIELD, fleet.yieldAt(line.effortMsy())).value(POOLED_LIMIT, line.limit());
    } else {
      result.warn(
          "weak-relation",
          SharedFleetResults::place,
          "the total catch rate does not fall over these efforts, so the pooled model has no MSY;"
              + " choose others with pooled_at");
    }
    return pooled;
  }

  private void draw(double[] range, Optional<PooledSchaeferLine> pooled, Result.Builder result) {
    List<PlotLayer> yields = new ArrayList<>();
    List<PlotLayer> rates = new ArrayList<>();
    yields.add(Mark.LINE.along("Both stocks", range, fleet::yieldAt));
    rates.add(
        Mark.LINE.along(
            "Both stocks",
            Arrays.copyOfRange(range, 1, range.length),
            effort -> fleet.yieldAt(effort) / effort));
    for (int i : List.of(0, 1)) {
      yields.add(
          Mark.LINE.along(
              fishery.name(i), range, effort -> fleet.at(effort).state().yields().get(i)));
    }
    pooled.ifPresent(
        line -> {
          double[] efforts =
              MaximumFinder.grid(0, Math.min(line.limit(), 1.5 * fleet.ceiling()), 81);
          yields.add(Mark.REFERENCE.along("Pooled model", efforts, line::yieldAt));
          rates.add(Mark.REFERENCE.along("Pooled model", efforts, line::rate));
        });
    Axis across = Axis.fromZero("Total effort", Unit.NONE);
    result.figure(
        FIGURE,
        new PlotPanel("", across, Axis.fromZero("Yield", Unit.T), yields),
        new PlotPanel(
            "", across, Axis.fromZero("Catch rate (t per unit of effort)", Unit.NONE), rates));
  }
}
