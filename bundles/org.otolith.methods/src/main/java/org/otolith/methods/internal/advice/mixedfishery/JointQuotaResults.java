package org.otolith.methods.internal.advice.mixedfishery;

import java.util.ArrayList;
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
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.mixedfishery.JointQuotaSimulation;
import org.otolith.core.internal.advice.mixedfishery.JointQuotaSimulation.Year;
import org.otolith.core.internal.advice.mixedfishery.StockPair;
import org.otolith.core.internal.advice.mixedfishery.TargetSwitchingFleet;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;

/** The course of both stocks under joint quotas. */
record JointQuotaResults(TwoStockFishery fishery, TargetSwitchingFleet fleet, List<Plan> plans) {
  /** No fishery comes near this F, so an effort that gives it is in another unit than q. */
  private static final double MOST_F = 100;

  private static final Declarations QUOTA = new Declarations();
  private static final Setting<Span> YEARS =
      QUOTA.required("years", SettingTypes.RANGE, "The years over which the quota is followed.");
  private static final Setting<LocatedTable> EFFORT =
      QUOTA.required(
          "effort",
          SettingTypes.series(Unit.NONE),
          "The effort quota, or with a catch the most effort in a year: a number, or a series by"
              + " year.");
  private static final Setting<Optional<LocatedTable>> CATCH =
      QUOTA.optional(
          "catch",
          SettingTypes.series(Unit.T),
          "The catch quota for both stocks together: a number, or a series by year.");
  private static final Setting<Integer> STEPS =
      QUOTA.number(
          "steps",
          SettingTypes.whole(Bounds.between(1, 365)),
          10,
          "The times a year that the fleet chooses, and that the catch is counted.");

  static final Declarations DECLARED = new Declarations();
  static final BlockSpec BLOCK =
      DECLARED.labelledBlock(
          "quota",
          "Follows the fleet of the sharing block under a joint effort or catch quota.",
          QUOTA);
  private static final TableOf<Row> TABLE =
      DECLARED.table(
          "quotas",
          "Joint quotas",
          "Biomass is that on 1 January. season is the share of the year that was fished.",
          ColumnOf.nameKey("quota", Row::quota),
          ColumnOf.key(Column.YEAR, row -> row.year.year()),
          ColumnOf.value("biomass_1", Unit.T, row -> row.year.biomass().first()),
          ColumnOf.value("biomass_2", Unit.T, row -> row.year.biomass().second()),
          ColumnOf.value("effort_1", row -> row.year.effort().first()),
          ColumnOf.value("effort_2", row -> row.year.effort().second()),
          ColumnOf.value("effort", row -> row.year.effort().sum()),
          ColumnOf.value("catch_1", Unit.T, row -> row.year.caught().first()),
          ColumnOf.value("catch_2", Unit.T, row -> row.year.caught().second()),
          ColumnOf.value("catch", Unit.T, row -> row.year.caught().sum()),
          ColumnOf.value("season", row -> row.year.open()));
  private static final FigureSpec FIGURE =
      DECLARED.keyFigure("quotas", "Joint quotas", "One line for each quota.");

  /** One quota, and the biomasses that it starts from. */
  record Plan(String name, JointQuotaSimulation quota, StockPair start) {}

  private record Row(String quota, Year year) {}

  static JointQuotaResults read(
      List<Settings> blocks,
      TwoStockFishery fishery,
      TargetSwitchingFleet fleet,
      Problems problems) {
    JointQuotaResults quotas = new JointQuotaResults(fishery, fleet, new ArrayList<>());
    for (Settings block : blocks) {
      problems
          .attempt(() -> problems.apart(found -> quotas.plan(block, found)))
          .ifPresent(quotas.plans::add);
    }
    problems.stopOnErrors();
    fishery.warnOfBiomassScale(problems);
    return quotas;
  }

  private Plan plan(Settings block, Problems problems) {
    Span years = block.get(YEARS);
    if (!NumberText.isYear(years.first()) || !NumberText.isYear(years.last())) {
      throw new ProblemException(
          "out-of-range",
          block.place(YEARS),
          "these are not calendar years; write a range such as 2025..2050");
    }
    InputSizeLimit.YEARS.require(years.size(), block.place(YEARS));
    IntToDoubleFunction effort = byYear(EFFORT.name(), block.get(EFFORT), years, problems);
    double mostEffort = years.stream().mapToDouble(effort).max().orElseThrow();
    double mostF = mostEffort * Math.max(fleet.q().first(), fleet.q().second());
    if (mostF > MOST_F) {
      throw new ProblemException(
          "out-of-range",
          block.place(EFFORT),
          "on one stock this effort would give an F of %s; give it in the unit of q or effort_msy",
          NumberText.rounded(mostF, 3));
    }
    IntToDoubleFunction caught =
        block
            .get(CATCH)
            .map(given -> byYear(CATCH.name(), given, years, problems))
            .orElse(year -> Double.POSITIVE_INFINITY);
    JointQuotaSimulation quota = new JointQuotaSimulation(years, effort, caught, block.get(STEPS));
    StockPair start = StockPair.of(i -> fishery.members().get(i).start(years.first()));
    return new Plan(block.label().orElseThrow(), quota, start);
  }

  private static IntToDoubleFunction byYear(
      String name, LocatedTable given, Span years, Problems problems) {
    Map<Integer, Double> values =
        ValuesByAgeOrYear.year(name, given, years, Bounds.NOT_NEGATIVE, problems);
    return year -> Objects.requireNonNull(values.get(year));
  }

  void add(Result.Builder result, Progress progress) {
    List<Row> rows = new ArrayList<>();
    Map<String, List<Year>> runs = new LinkedHashMap<>();
    for (Plan plan : plans) {
      List<Year> years = plan.quota.run(fleet, plan.start, progress::poll);
      runs.put(plan.name, years);
      List<Integer> unmet = new ArrayList<>();
      for (Year year : years) {
        rows.add(new Row(plan.name, year));
        double quota = plan.quota.caught().applyAsDouble(year.year());
        if (Double.isFinite(quota) && year.caught().sum() < quota) {
          unmet.add(year.year());
        }
      }
      if (!unmet.isEmpty()) {
        String when = Wording.runs(Column.YEAR, unmet);
        result.remark(
            "Under \""
                + plan.name
                + "\" the effort runs out before the catch quota is taken in "
                + when
                + ".");
      }
    }
    Axis biomass = Axis.fromZero("Biomass", Unit.T);
    Axis share = Axis.fromZero("Share of the effort", Unit.PERCENT);
    result.table(TABLE, rows);
    result.figure(
        FIGURE,
        panel("Total catch", Axis.fromZero("Catch", Unit.T), runs, year -> year.caught().sum()),
        panel(
            "Effort on " + fishery.name(0),
            share,
            runs,
            year -> 100 * year.effort().first() / year.effort().sum()),
        panel(fishery.name(0), biomass, runs, year -> year.biomass().first()),
        panel(fishery.name(1), biomass, runs, year -> year.biomass().second()));
  }

  private static PlotPanel panel(
      String title, Axis y, Map<String, List<Year>> runs, ToDoubleFunction<Year> height) {
    List<PlotLayer> lines = new ArrayList<>();
    runs.forEach((quota, years) -> lines.add(Mark.LINE.of(quota, years, Year::year, height)));
    return new PlotPanel(title, Axis.YEAR, y, lines);
  }
}
