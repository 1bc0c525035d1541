package org.otolith.methods.internal.mixed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.internal.mixed.Both;
import org.otolith.core.internal.mixed.ChoosingFleet;
import org.otolith.core.internal.mixed.JointQuota;
import org.otolith.core.stock.Span;
import org.otolith.data.internal.problem.Limit;
import org.otolith.data.internal.problem.ProblemException;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Column;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.BlockRule;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Declaration;
import org.otolith.engine.internal.method.Given;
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
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.stock.ByKey;

/** The course of both stocks under joint quotas. */
record Quotas(Fishery fishery, ChoosingFleet fleet, List<Plan> plans) {
  /** No fishery comes near this, so an effort that gives it is in another unit than q. */
  private static final double MOST_F = 100;

  private static final Setting<Span> YEARS =
      Setting.required("years", Types.RANGE, "Those to follow.");
  private static final Setting<Given> EFFORT =
      Setting.required(
          "effort",
          Types.series(Unit.NONE),
          "The effort quota, or with a catch the most effort in a year: a number, or a series by"
              + " year.");
  private static final Setting<Optional<Given>> CATCH =
      Setting.optional(
          "catch", Types.series(Unit.T), "The quota for both stocks together, likewise.");
  private static final Setting<Integer> STEPS =
      Setting.withDefault(
          "steps",
          Types.whole(Bounds.between(1, 365)),
          Value.of(10),
          "The times a year that the fleet chooses, and that the catch is counted.");
  static final BlockRule RULE =
      new BlockRule(
          Signature.of(
              "quota",
              "Follows the fleet of the sharing block under a joint effort or catch quota.",
              YEARS,
              EFFORT,
              CATCH,
              STEPS),
          true,
          false);

  private static final TableSpec TABLE =
      TableSpec.of(
          "quotas",
          "Joint quotas",
          "Biomass is that on 1 January. season is the share of the year that was fished.",
          ColumnSpec.key("quota"),
          ColumnSpec.YEAR,
          ColumnSpec.value("biomass_1", Unit.T),
          ColumnSpec.value("biomass_2", Unit.T),
          ColumnSpec.value("effort_1"),
          ColumnSpec.value("effort_2"),
          ColumnSpec.value("effort"),
          ColumnSpec.value("catch_1", Unit.T),
          ColumnSpec.value("catch_2", Unit.T),
          ColumnSpec.value("catch", Unit.T),
          ColumnSpec.value("season"));
  private static final FigureSpec FIGURE =
      FigureSpec.key("quotas", "Joint quotas", "One line for each quota.");

  /** One quota, and the biomasses that it starts from. */
  record Plan(String name, JointQuota quota, Both start) {}

  static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.blocks(RULE).tables(TABLE).figures(FIGURE);
  }

  static Quotas read(
      List<Settings> blocks, Fishery fishery, ChoosingFleet fleet, Problems problems) {
    List<Plan> plans =
        blocks.stream()
            .flatMap(
                block ->
                    problems
                        .attempt(() -> problems.apart(own -> plan(block, fishery, fleet, own)))
                        .stream())
            .toList();
    problems.stopOnErrors();
    fishery.doubtBiomass(problems);
    return new Quotas(fishery, fleet, plans);
  }

  private static Plan plan(
      Settings block, Fishery fishery, ChoosingFleet fleet, Problems problems) {
    Span years = block.get(YEARS);
    if (!Numbers.isYear(years.first()) || !Numbers.isYear(years.last())) {
      throw new ProblemException(
          "out-of-range",
          block.place(YEARS),
          "these are not calendar years; write a range such as 2025..2050");
    }
    Limit.YEARS.require(years.size(), block.place(YEARS));
    IntToDoubleFunction effort = byYear(EFFORT.name(), block.get(EFFORT), years, problems);
    double most =
        years.stream().mapToDouble(effort).max().orElseThrow()
            * Math.max(fleet.q().first(), fleet.q().second());
    if (most > MOST_F) {
      throw new ProblemException(
          "out-of-range",
          block.place(EFFORT),
          "on one stock this effort would give an F of %s; give it in the unit of q or effort_msy",
          Numbers.rounded(most, 3));
    }
    IntToDoubleFunction caught =
        block
            .get(CATCH)
            .map(given -> byYear(CATCH.name(), given, years, problems))
            .orElse(any -> Double.POSITIVE_INFINITY);
    return new Plan(
        block.label().orElseThrow(),
        new JointQuota(years, effort, caught, block.get(STEPS)),
        Both.of(i -> fishery.members().get(i).start(years.first())));
  }

  private static IntToDoubleFunction byYear(
      String name, Given given, Span years, Problems problems) {
    Map<Integer, Double> values = ByKey.year(name, given, years, Bounds.NOT_NEGATIVE, problems);
    return year -> Objects.requireNonNull(values.get(year));
  }

  void write(Result.Builder result, Progress progress) {
    Rows rows = TABLE.rows();
    Map<String, List<JointQuota.Year>> runs = new LinkedHashMap<>();
    for (Plan plan : plans) {
      List<JointQuota.Year> years = plan.quota().run(fleet, plan.start(), progress::poll);
      runs.put(plan.name(), years);
      years.forEach(
          one ->
              rows.add(
                  SteadyRows.cells(
                      List.of(Cell.of(plan.name()), Cell.of(one.year())),
                      one.biomass().first(),
                      one.biomass().second(),
                      one.effort().first(),
                      one.effort().second(),
                      one.effort().sum(),
                      one.caught().first(),
                      one.caught().second(),
                      one.caught().sum(),
                      one.open())));
      remark(plan, years, result);
    }
    result
        .table(rows)
        .figure(
            FIGURE,
            List.of(
                panel(
                    "Total catch", Axis.fromZero("Catch", Unit.T), runs, one -> one.caught().sum()),
                panel(
                    "Effort on " + fishery.name(0),
                    Axis.fromZero("Share of the effort", Unit.PERCENT),
                    runs,
                    one -> 100 * one.effort().first() / one.effort().sum()),
                panel(
                    fishery.name(0),
                    Axis.fromZero("Biomass", Unit.T),
                    runs,
                    one -> one.biomass().first()),
                panel(
                    fishery.name(1),
                    Axis.fromZero("Biomass", Unit.T),
                    runs,
                    one -> one.biomass().second())));
  }

  private static void remark(Plan plan, List<JointQuota.Year> years, Result.Builder result) {
    IntToDoubleFunction quota = plan.quota().caught();
    List<Integer> unmet =
        years.stream()
            .filter(
                one ->
                    Double.isFinite(quota.applyAsDouble(one.year()))
                        && one.caught().sum() < quota.applyAsDouble(one.year()))
            .map(JointQuota.Year::year)
            .toList();
    if (!unmet.isEmpty()) {
      result.remark(
          "Under \""
              + plan.name()
              + "\" the effort runs out before the catch quota is taken in "
              + Wording.runs(Column.YEAR, unmet)
              + ".");
    }
  }

  private static Panel panel(
      String title,
      Axis y,
      Map<String, List<JointQuota.Year>> runs,
      ToDoubleFunction<JointQuota.Year> height) {
    return new Panel(
        title,
        Axis.YEAR,
        y,
        runs.entrySet().stream()
            .map(
                run ->
                    Layer.of(
                        Layer.Mark.LINE,
                        run.getKey(),
                        run.getValue().stream()
                            .map(one -> new Point(one.year(), height.applyAsDouble(one)))
                            .toList()))
            .toList());
  }
}
