package org.otolith.methods.internal.advice.mixedfishery;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.JointQuotaSimulation;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TargetSwitchingFleet;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;

/** The course of both stocks under joint quotas. */
record JointQuotaResults(TwoStockFishery fishery, TargetSwitchingFleet fleet, List<Plan> plans) {
  /** No fishery comes near this, so an effort that gives it is in another unit than q. */
  private static final double MOST_F = 100;

  private static final Setting<Span> YEARS =
      Setting.required("years", SettingTypes.RANGE, "Those to follow.");
  private static final Setting<LocatedTable> EFFORT =
      Setting.required(
          "effort",
          SettingTypes.series(Unit.NONE),
          "The effort quota, or with a catch the most effort in a year: a number, or a series by"
              + " year.");
  private static final Setting<Optional<LocatedTable>> CATCH =
      Setting.optional(
          "catch", SettingTypes.series(Unit.T), "The quota for both stocks together, likewise.");
  private static final Setting<Integer> STEPS =
      Setting.number(
          "steps",
          SettingTypes.whole(Bounds.between(1, 365)),
          10,
          "The times a year that the fleet chooses, and that the catch is counted.");
  static final Declarations DECLARED = new Declarations();

  static final BlockSpec RULE =
      DECLARED.labelledBlock(
          "quota",
          "Follows the fleet of the sharing block under a joint effort or catch quota.",
          YEARS,
          EFFORT,
          CATCH,
          STEPS);

  private static final TableSpec TABLE =
      DECLARED.table(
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
      DECLARED.keyFigure("quotas", "Joint quotas", "One line for each quota.");

  /** One quota, and the biomasses that it starts from. */
  record Plan(String name, JointQuotaSimulation quota, StockPair start) {}

  static JointQuotaResults read(
      List<Settings> blocks,
      TwoStockFishery fishery,
      TargetSwitchingFleet fleet,
      Problems problems) {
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
    return new JointQuotaResults(fishery, fleet, plans);
  }

  private static Plan plan(
      Settings block, TwoStockFishery fishery, TargetSwitchingFleet fleet, Problems problems) {
    Span years = block.get(YEARS);
    if (!NumberText.isYear(years.first()) || !NumberText.isYear(years.last())) {
      throw new ProblemException(
          "out-of-range",
          block.place(YEARS),
          "these are not calendar years; write a range such as 2025..2050");
    }
    InputSizeLimit.YEARS.require(years.size(), block.place(YEARS));
    IntToDoubleFunction effort = byYear(EFFORT.name(), block.get(EFFORT), years, problems);
    double most =
        years.stream().mapToDouble(effort).max().orElseThrow()
            * Math.max(fleet.q().first(), fleet.q().second());
    if (most > MOST_F) {
      throw new ProblemException(
          "out-of-range",
          block.place(EFFORT),
          "on one stock this effort would give an F of %s; give it in the unit of q or effort_msy",
          NumberText.rounded(most, 3));
    }
    IntToDoubleFunction caught =
        block
            .get(CATCH)
            .map(given -> byYear(CATCH.name(), given, years, problems))
            .orElse(any -> Double.POSITIVE_INFINITY);
    return new Plan(
        block.label().orElseThrow(),
        new JointQuotaSimulation(years, effort, caught, block.get(STEPS)),
        StockPair.of(i -> fishery.members().get(i).start(years.first())));
  }

  private static IntToDoubleFunction byYear(
      String name, LocatedTable given, Span years, Problems problems) {
    Map<Integer, Double> values =
        ValuesByAgeOrYear.year(name, given, years, Bounds.NOT_NEGATIVE, problems);
    return year -> Objects.requireNonNull(values.get(year));
  }

  void write(Result.Builder result, Progress progress) {
    TableRows rows = TABLE.rows();
    Map<String, List<JointQuotaSimulation.Year>> runs = new LinkedHashMap<>();
    for (Plan plan : plans) {
      List<JointQuotaSimulation.Year> years = plan.quota().run(fleet, plan.start(), progress::poll);
      runs.put(plan.name(), years);
      years.forEach(
          one ->
              rows.add(
                  EquilibriumColumns.cells(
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
            panel("Total catch", Axis.fromZero("Catch", Unit.T), runs, one -> one.caught().sum()),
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
                one -> one.biomass().second()));
  }

  private static void remark(
      Plan plan, List<JointQuotaSimulation.Year> years, Result.Builder result) {
    IntToDoubleFunction quota = plan.quota().caught();
    List<Integer> unmet =
        years.stream()
            .filter(
                one ->
                    Double.isFinite(quota.applyAsDouble(one.year()))
                        && one.caught().sum() < quota.applyAsDouble(one.year()))
            .map(JointQuotaSimulation.Year::year)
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

  private static PlotPanel panel(
      String title,
      Axis y,
      Map<String, List<JointQuotaSimulation.Year>> runs,
      ToDoubleFunction<JointQuotaSimulation.Year> height) {
    return new PlotPanel(
        title,
        Axis.YEAR,
        y,
        runs.entrySet().stream()
            .map(
                run ->
                    Mark.LINE.of(
                        run.getKey(),
                        run.getValue(),
                        one -> one.year(),
                        one -> height.applyAsDouble(one)))
            .toList());
  }
}
