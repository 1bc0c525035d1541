package org.otolith.methods.internal.advice.mixedfishery;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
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
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionCurve;

/** The stocks alone, the limits of their coexistence, and their greatest yields together. */
record MaximumYieldResults(
    TwoStockFishery fishery, List<Double> ratios, Optional<StockPair> given) {
  static final Declarations DECLARED = new Declarations();

  private static final Setting<Optional<List<Double>>> RATIOS =
      DECLARED.optional(
          "ratios",
          SettingTypes.some(SettingTypes.number(Bounds.between(1e-6, 1e6))),
          "Fixed ratios of the F on stock 1 to that on stock 2, for each of which the greatest"
              + " yield is wanted.");
  private static final TableSpec STOCKS =
      DECLARED.table(
          "stocks",
          "Each stock alone",
          "As if the other were absent. rate_msy is the catch per unit of effort at MSY.",
          ColumnSpec.key("stock"),
          ColumnSpec.value("r"),
          ColumnSpec.value("k", Unit.T),
          ColumnSpec.value("msy", Unit.T),
          ColumnSpec.value("f_msy"),
          ColumnSpec.value("b_msy", Unit.T),
          ColumnSpec.value("q").shown(ColumnSpec.Rounding.EACH),
          ColumnSpec.value("effort_msy"),
          ColumnSpec.value("rate_msy"));
  private static final TableSpec LIMITS =
      DECLARED.table(
          "limits",
          "Limits of coexistence",
          "A stock is lost once its F reaches intercept + slope x the F on the other. Past the"
              + " other's r, the limit stays at its own r.",
          ColumnSpec.key("stock"),
          ColumnSpec.value("intercept"),
          ColumnSpec.value("slope"));
  private static final TableSpec POINTS =
      DECLARED.add(
          EquilibriumColumns.table(
              "points",
              "Joint yield",
              "At equilibrium: joint is the maximum over all F, reachable is that which the"
                  + " by-catches allow, and given is at the stocks' f. The efforts are directed"
                  + " ones, and empty where no one pair gives that F.",
              "point"));
  private static final TableSpec FIXED =
      DECLARED.add(
          EquilibriumColumns.table(
              "ratios", "Greatest yield at fixed ratios", "The ratio is f_1 / f_2.", "ratio"));
  private static final ValueSpec MSY =
      DECLARED.value("msy", Unit.T, "The greatest total yield that the two fisheries can reach.");
  private static final ValueSpec EFFORT_MSY =
      DECLARED.value(
          "effort_msy",
          "The total effort that gives it, if both stocks have a q and the by-catches leave two"
              + " different fisheries.");
  private static final ValueSpec CUT =
      DECLARED.value(
          "effort_cut",
          Unit.PERCENT,
          "The cut in the last total effort that would bring it to that.");
  private static final ValueSpec SUM =
      DECLARED.value("sum_of_msy", Unit.T, "That of the stocks alone.");

  static MaximumYieldResults read(Settings step, TwoStockFishery fishery) {
    return new MaximumYieldResults(
        fishery,
        step.get(RATIOS).orElse(List.of()).stream().sorted().distinct().toList(),
        fishery.bothHave(MixedFisheryStock.F)
            ? Optional.of(
                StockPair.of(i -> fishery.block(i).get(MixedFisheryStock.F).orElseThrow()))
            : Optional.empty());
  }

  void write(OptionalDouble lastEffort, Result.Builder result) {
    TwoStockSchaeferModel stocks = fishery.stocks();
    TwoStockEquilibrium best = stocks.best(fishery.sector());
    Map<String, TwoStockEquilibrium> points = new LinkedHashMap<>();
    points.put("joint", stocks.best(AttainableFRegion.WHOLE));
    if (fishery.hasBycatch()) {
      points.put("reachable", best);
    }
    given.ifPresent(f -> points.put("given", stocks.at(f)));
    EquilibriumColumns rows = new EquilibriumColumns(POINTS, fishery);
    points.forEach((name, state) -> rows.add(Cell.of(name), state));
    result.table(rows.rows());
    List<TwoStockEquilibrium> fixed =
        ratios.stream().map(ratio -> stocks.best(new StockPair(ratio, 1))).toList();
    if (!fixed.isEmpty()) {
      EquilibriumColumns byRatio = new EquilibriumColumns(FIXED, fishery);
      IntStream.range(0, fixed.size())
          .forEach(i -> byRatio.add(Cell.of(ratios.get(i)), fixed.get(i)));
      result.table(byRatio.rows());
    }
    double sum = StockPair.of(i -> stocks.stock(i).msy()).sum();
    result
        .value(MSY, best.total())
        .value(SUM, sum)
        .headline("Joint MSY", best.total(), Unit.T)
        .headline("Sum of the MSYs alone", sum, Unit.T);
    double effort = fishery.effort(best.f()).sum();
    if (!Double.isNaN(effort)) {
      result.value(EFFORT_MSY, effort).headline("Effort at MSY", effort, Unit.NONE);
      lastEffort.stream()
          .map(last -> 100 * (1 - effort / last))
          .filter(Double::isFinite)
          .forEach(cut -> result.value(CUT, cut));
    }
    if (!fishery.losses(best).isEmpty()) {
      result.warn(
          "unsafe-target",
          Settings::place,
          "%s at the greatest total yield; do not take it as a target, and keep F within the limits"
              + " of coexistence",
          fishery.losses(best));
    }
    alone(result);
    result.figure(
        TotalYieldContours.FIGURE, new TotalYieldContours(fishery, points, fixed).panel());
  }

  private void alone(Result.Builder result) {
    TableRows alone = STOCKS.rows();
    TableRows limits = LIMITS.rows();
    TwoStockSchaeferModel stocks = fishery.stocks();
    for (int i = 0; i < 2; i++) {
      SurplusProductionCurve curve = stocks.stock(i);
      double q = fishery.members().get(i).q().orElse(Double.NaN);
      List<Cell> name = List.of(Cell.of(fishery.name(i)));
      alone.add(
          EquilibriumColumns.cells(
              name,
              curve.r(),
              curve.k(),
              curve.msy(),
              curve.fMsy(),
              curve.bMsy(),
              q,
              curve.fMsy() / q,
              q * curve.bMsy()));
      limits.add(
          EquilibriumColumns.cells(
              name,
              stocks.limit(i, 0),
              (curve.r() - stocks.limit(i, 0)) / stocks.stock(1 - i).r()));
    }
    if (fishery.members().stream().allMatch(member -> member.q().isEmpty())) {
      Stream.of("q", "effort_msy", "rate_msy")
          .forEach(column -> alone.withhold(column, "neither stock has q or effort_msy"));
    }
    result.table(alone).table(limits);
  }
}
