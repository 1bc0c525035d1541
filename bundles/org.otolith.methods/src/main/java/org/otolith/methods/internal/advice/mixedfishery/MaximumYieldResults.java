package org.otolith.methods.internal.advice.mixedfishery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.result.ValueSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.AttainableFRegion;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TwoStockEquilibrium;
import org.otolith.core.internal.advice.mixedfishery.TwoStockSchaeferModel;

/**
 * The stocks alone, the limits of their coexistence, and their greatest yields together.
 *
 * @param given the F on each stock, if the step asks for the equilibrium there
 */
record MaximumYieldResults(
    TwoStockFishery fishery, List<Double> ratios, Optional<StockPair> given) {
  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<List<Double>>> RATIOS =
      DECLARED.optional(
          "ratios",
          SettingTypes.some(SettingTypes.number(Bounds.between(1e-6, 1e6))),
          "Fixed ratios of the F on stock 1 to that on stock 2, for each of which the greatest"
              + " yield is wanted.");
  private static final TableOf<EquilibriumRow> POINTS =
      EquilibriumRow.table(
          DECLARED,
          "points",
          "Joint yield",
          "At equilibrium: joint is the maximum over all F, reachable is that which the by-catches"
              + " allow, and given is at the stocks' f. The efforts are directed ones, and empty"
              + " where no one pair gives that F.",
          "point");
  private static final TableOf<EquilibriumRow> FIXED =
      EquilibriumRow.table(
          DECLARED, "ratios", "Greatest yield at fixed ratios", "The ratio is f_1 / f_2.", "ratio");
  private static final TableOf<MixedFisheryStock> STOCKS =
      DECLARED.table(
          "stocks",
          "Each stock alone",
          "As if the other were absent. rate_msy is the catch per unit of effort at MSY.",
          ColumnOf.nameKey("stock", MixedFisheryStock::name),
          ColumnOf.value("r", stock -> stock.curve().r()),
          ColumnOf.value("k", Unit.T, stock -> stock.curve().k()),
          ColumnOf.value("msy", Unit.T, stock -> stock.curve().msy()),
          ColumnOf.value("f_msy", stock -> stock.curve().fMsy()),
          ColumnOf.value("b_msy", Unit.T, stock -> stock.curve().bMsy()),
          ColumnOf.number(
              ColumnSpec.value("q").shown(ColumnSpec.Rounding.EACH), MixedFisheryStock::q),
          ColumnOf.value("effort_msy", stock -> stock.curve().fMsy() / stock.q()),
          ColumnOf.value("rate_msy", stock -> stock.q() * stock.curve().bMsy()));
  private static final TableSpec LIMITS =
      DECLARED.table(
          "limits",
          "Limits of coexistence",
          "A stock is lost once its F reaches intercept + slope x the F on the other. Past the"
              + " other's r, the limit stays at its own r.",
          ColumnSpec.key("stock"),
          ColumnSpec.value("intercept"),
          ColumnSpec.value("slope"));
  private static final ValueSpec MSY =
      DECLARED.value("msy", Unit.T, "The greatest total yield that the two fisheries can reach.");
  private static final ValueSpec EFFORT_MSY =
      DECLARED.value(
          "effort_msy",
          "The total effort that gives the maximum yield, if both stocks have a q and the"
              + " by-catches leave two different fisheries.");
  private static final ValueSpec CUT =
      DECLARED.value(
          "effort_cut",
          Unit.PERCENT,
          "The cut in the last total effort that would bring it to effort_msy.");
  private static final ValueSpec SUM =
      DECLARED.value("sum_of_msy", Unit.T, "The sum of the MSYs that the stocks would have alone.");

  static MaximumYieldResults read(Settings step, TwoStockFishery fishery) {
    List<Double> ratios = step.get(RATIOS).orElse(List.of()).stream().sorted().distinct().toList();
    Optional<StockPair> given =
        fishery.bothHave(MixedFisheryStock.F)
            ? Optional.of(
                StockPair.of(i -> fishery.block(i).get(MixedFisheryStock.F).orElseThrow()))
            : Optional.empty();
    return new MaximumYieldResults(fishery, ratios, given);
  }

  /** Takes the total effort of the last year, or NaN if that is not known. */
  void add(double lastEffort, Result.Builder result) {
    TwoStockSchaeferModel stocks = fishery.stocks();
    TwoStockEquilibrium best = stocks.best(fishery.sector());
    Map<String, TwoStockEquilibrium> points = new LinkedHashMap<>();
    points.put("joint", stocks.best(AttainableFRegion.WHOLE));
    if (fishery.hasBycatch()) {
      points.put("reachable", best);
    }
    given.ifPresent(f -> points.put("given", stocks.at(f)));
    List<EquilibriumRow> named = new ArrayList<>();
    points.forEach((name, state) -> named.add(EquilibriumRow.of(Cell.of(name), state, fishery)));
    result.table(fishery.rows(POINTS, named));
    List<EquilibriumRow> fixed = new ArrayList<>();
    for (double ratio : ratios) {
      fixed.add(EquilibriumRow.of(Cell.of(ratio), stocks.best(new StockPair(ratio, 1)), fishery));
    }
    if (!fixed.isEmpty()) {
      result.table(fishery.rows(FIXED, fixed));
    }
    double sum = StockPair.of(i -> stocks.stock(i).msy()).sum();
    result.value(MSY, best.total()).headline("Joint MSY", best.total(), Unit.T);
    result.value(SUM, sum).headline("Sum of the MSYs alone", sum, Unit.T);
    double effort = fishery.effort(best.f()).sum();
    if (!Double.isNaN(effort)) {
      result.value(EFFORT_MSY, effort).headline("Effort at MSY", effort, Unit.NONE);
    }
    double cut = 100 * (1 - effort / lastEffort);
    if (Double.isFinite(cut)) {
      result.value(CUT, cut);
    }
    if (!fishery.losses(best).isEmpty()) {
      result.warn(
          "unsafe-target",
          Settings::place,
          "%s at the greatest total yield; do not take it as a target, and keep F within the limits"
              + " of coexistence",
          fishery.losses(best));
    }
    addEachAlone(result);
    List<TwoStockEquilibrium> atRatios = fixed.stream().map(EquilibriumRow::state).toList();
    result.figure(
        TotalYieldContours.FIGURE, new TotalYieldContours(fishery, points, atRatios).panel());
  }

  private void addEachAlone(Result.Builder result) {
    TableRows alone = STOCKS.rows(fishery.members());
    if (fishery.members().stream().noneMatch(MixedFisheryStock::hasQ)) {
      alone.withhold(
          Optional.of("neither stock has q or effort_msy"), "q", "effort_msy", "rate_msy");
    }
    TableRows limits = LIMITS.rows();
    TwoStockSchaeferModel stocks = fishery.stocks();
    for (int i = 0; i < 2; i++) {
      double intercept = stocks.limit(i, 0);
      limits.add(
          fishery.name(i), intercept, (stocks.stock(i).r() - intercept) / stocks.stock(1 - i).r());
    }
    result.table(alone).table(limits);
  }
}
