package org.otolith.methods.internal.mixed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.Community;
import org.otolith.core.internal.mixed.Sector;
import org.otolith.core.internal.mixed.Steady;
import org.otolith.core.internal.surplus.SurplusCurve;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.result.ValueSpec;

/** The stocks alone, the limits of their coexistence, and their greatest yields together. */
record Maxima(Fishery fishery, List<Double> ratios, Optional<Both> given) {
  private static final Setting<Optional<List<Double>>> RATIOS =
      Setting.optional(
          "ratios",
          Types.some(Types.number(Bounds.between(1e-6, 1e6))),
          "Fixed ratios of the F on stock 1 to that on stock 2, for each of which the greatest"
              + " yield is wanted.");
  private static final TableSpec STOCKS =
      TableSpec.of(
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
      TableSpec.of(
          "limits",
          "Limits of coexistence",
          "A stock is lost once its F reaches intercept + slope x the F on the other. Past the"
              + " other's r, the limit stays at its own r.",
          ColumnSpec.key("stock"),
          ColumnSpec.value("intercept"),
          ColumnSpec.value("slope"));
  private static final TableSpec POINTS =
      SteadyRows.table(
          "points",
          "Joint yield",
          "At equilibrium: joint is the maximum over all F, reachable is that which the by-catches"
              + " allow, and given is at the stocks' f. The efforts are directed ones, and empty"
              + " where no one pair gives that F.",
          "point");
  private static final TableSpec FIXED =
      SteadyRows.table(
          "ratios", "Greatest yield at fixed ratios", "The ratio is f_1 / f_2.", "ratio");
  private static final ValueSpec MSY =
      ValueSpec.number("msy", Unit.T, "The greatest total yield that the two fisheries can reach.");
  private static final ValueSpec EFFORT_MSY =
      ValueSpec.number(
          "effort_msy",
          Unit.NONE,
          "The total effort that gives it, if both stocks have a q and the by-catches leave two"
              + " different fisheries.");
  private static final ValueSpec CUT =
      ValueSpec.number(
          "effort_cut",
          Unit.PERCENT,
          "The cut in the last total effort that would bring it to that.");
  private static final ValueSpec SUM =
      ValueSpec.number("sum_of_msy", Unit.T, "That of the stocks alone.");

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration
        .settings(RATIOS)
        .tables(POINTS, FIXED, STOCKS, LIMITS)
        .values(MSY, EFFORT_MSY, CUT, SUM)
        .figures(YieldMap.FIGURE);
  }

  static Maxima read(Settings step, Fishery fishery) {
    return new Maxima(
        fishery,
        step.get(RATIOS).orElse(List.of()).stream().sorted().distinct().toList(),
        fishery.bothHave(Member.F)
            ? Optional.of(Both.of(i -> fishery.block(i).get(Member.F).orElseThrow()))
            : Optional.empty());
  }

  void write(OptionalDouble lastEffort, Result.Builder result) {
    Community stocks = fishery.stocks();
    Steady best = stocks.best(fishery.sector());
    Map<String, Steady> points = new LinkedHashMap<>();
    points.put("joint", stocks.best(Sector.WHOLE));
    if (fishery.hasBycatch()) {
      points.put("reachable", best);
    }
    given.ifPresent(f -> points.put("given", stocks.at(f)));
    SteadyRows rows = new SteadyRows(POINTS, fishery);
    points.forEach((name, state) -> rows.add(Cell.of(name), state));
    result.table(rows.rows());
    List<Steady> fixed = ratios.stream().map(ratio -> stocks.best(new Both(ratio, 1))).toList();
    if (!fixed.isEmpty()) {
      SteadyRows byRatio = new SteadyRows(FIXED, fishery);
      IntStream.range(0, fixed.size())
          .forEach(i -> byRatio.add(Cell.of(ratios.get(i)), fixed.get(i)));
      result.table(byRatio.rows());
    }
    double sum = Both.of(i -> stocks.stock(i).msy()).sum();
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
    result.figure(YieldMap.FIGURE, List.of(new YieldMap(fishery, points, fixed).panel()));
  }

  private void alone(Result.Builder result) {
    Rows alone = STOCKS.rows();
    Rows limits = LIMITS.rows();
    Community stocks = fishery.stocks();
    for (int i = 0; i < 2; i++) {
      SurplusCurve curve = stocks.stock(i);
      double q = fishery.members().get(i).q().orElse(Double.NaN);
      List<Cell> name = List.of(Cell.of(fishery.name(i)));
      alone.add(
          SteadyRows.cells(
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
          SteadyRows.cells(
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
