package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.InputSizeLimit;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.EffortAveraging;
import org.otolith.core.internal.assessment.surplusproduction.EquilibriumProductionLine;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;
import org.otolith.methods.internal.tables.LabelledTable;

/**
 * The effort and the catch rate of each year that has them, from any two of catch, effort and
 * index.
 */
record CatchAndEffortReader(
    Span years, IntToDoubleFunction effort, IntToDoubleFunction rate, boolean derived) {
  static final Declarations DECLARED = new Declarations();

  static final Setting<Optional<LocatedTable>> CATCH =
      DECLARED.optional("catch", SettingTypes.series(Unit.T), "effort x index", "By year.");
  static final Setting<Optional<LocatedTable>> INDEX =
      DECLARED.optional(
          "index",
          LabelledTable.SERIES,
          "catch / effort",
          "The catch rate by year, in tonnes unless it declares a weight.");

  static final Setting<Optional<Span>> YEARS =
      DECLARED.optional("years", SettingTypes.RANGE, "all that the series have", "Those to fit.");

  static CatchAndEffortReader read(Settings step, Problems problems) {
    List<Setting<Optional<LocatedTable>>> given =
        Stream.of(CATCH, CatchAndIndexReader.EFFORT, INDEX)
            .filter(setting -> step.get(setting).isPresent())
            .toList();
    if (given.size() < 2) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "equilibrium_production needs two of catch, effort and index; add %s",
          given.isEmpty() ? "them" : "another");
    }
    List<YearAgeGrid> grids =
        given.stream()
            .map(setting -> AnnualSeriesChecks.of(setting.name(), step.get(setting).orElseThrow()))
            .toList();
    Span years =
        step.get(YEARS)
            .orElseGet(
                () ->
                    new Span(
                        grids.stream().mapToInt(grid -> grid.years().first()).min().orElseThrow(),
                        grids.stream().mapToInt(grid -> grid.years().last()).max().orElseThrow()));
    InputSizeLimit.YEARS.require(years.size(), step.place(YEARS));
    grids.forEach(grid -> grid.refuseNegatives(years, grid.labelAge(), problems));
    problems.stopOnErrors();
    grids.forEach(grid -> inspect(grid, years, problems));
    Function<Setting<Optional<LocatedTable>>, Optional<YearAgeGrid>> grid =
        setting -> Optional.of(given.indexOf(setting)).filter(place -> place >= 0).map(grids::get);
    Function<Setting<Optional<LocatedTable>>, IntToDoubleFunction> of =
        setting ->
            year ->
                grid.apply(setting)
                    .filter(any -> years.contains(year))
                    .map(own -> own.inYear(year))
                    .orElse(Double.NaN);
    IntToDoubleFunction caught = of.apply(CATCH);
    boolean derived = grid.apply(CatchAndIndexReader.EFFORT).isEmpty();
    Unit unit =
        step.get(INDEX)
            .map(index -> index.table().onlyValues(index.place()).unit())
            .filter(own -> own.dimension() == Unit.Dimension.MASS)
            .orElse(Unit.T);
    IntToDoubleFunction rate =
        grid.apply(INDEX).isPresent()
            ? year -> unit.convert(of.apply(INDEX).applyAsDouble(year), Unit.T)
            : year ->
                caught.applyAsDouble(year)
                    / of.apply(CatchAndIndexReader.EFFORT).applyAsDouble(year);
    IntToDoubleFunction effort =
        derived
            ? year -> caught.applyAsDouble(year) / rate.applyAsDouble(year)
            : of.apply(CatchAndIndexReader.EFFORT);
    warnOfZeros(years, rate, grid, problems);
    CatchAndEffortReader data =
        new CatchAndEffortReader(
            years,
            year -> finite(effort.applyAsDouble(year)),
            year -> rate.applyAsDouble(year) > 0 ? finite(rate.applyAsDouble(year)) : Double.NaN,
            derived);
    AnnualSeriesChecks.disagreement(years, caught, data.effort, data.rate)
        .ifPresent(
            words ->
                problems.error(
                    "wrong-unit",
                    step.place(CATCH),
                    "%s, from which the yields come; declare their units, or leave one of the three"
                        + " out",
                    words));
    return data;
  }

  private static void inspect(YearAgeGrid grid, Span years, Problems problems) {
    AnnualSeriesChecks.screen(grid, years, problems);
    List<Integer> lacked =
        years.stream().filter(year -> Double.isNaN(grid.inYear(year))).boxed().toList();
    if (!lacked.isEmpty()) {
      problems.note(
          "data-left-over",
          grid.place(),
          "%s lacks %s; a year is fitted only if it has a catch rate and a whole window of effort",
          grid.name(),
          Wording.runs(Column.YEAR, lacked));
    }
  }

  private static double finite(double number) {
    return Double.isFinite(number) ? number : Double.NaN;
  }

  /** With effort times an efficiency, and the rate over it. */
  CatchAndEffortReader corrected(IntToDoubleFunction efficiency) {
    return new CatchAndEffortReader(
        years,
        year -> effort.applyAsDouble(year) * efficiency.applyAsDouble(year),
        year -> rate.applyAsDouble(year) / efficiency.applyAsDouble(year),
        derived);
  }

  /** The years that have a rate and a whole window. */
  List<EquilibriumProductionLine.Year> against(EffortAveraging average) {
    return years.stream()
        .mapToObj(
            year ->
                new EquilibriumProductionLine.Year(
                    year, average.of(effort, year), rate.applyAsDouble(year)))
        .filter(one -> !Double.isNaN(one.effort() + one.rate()))
        .toList();
  }

  IntStream known() {
    return years.stream()
        .filter(year -> !Double.isNaN(effort.applyAsDouble(year) + rate.applyAsDouble(year)));
  }

  /** The share by which the last effort is above that at MSY. */
  double cut(EquilibriumProductionLine line) {
    return finite(1 - line.effortMsy() / effort.applyAsDouble(known().max().orElseThrow()));
  }

  private static void warnOfZeros(
      Span years,
      IntToDoubleFunction rate,
      Function<Setting<Optional<LocatedTable>>, Optional<YearAgeGrid>> grid,
      Problems problems) {
    problems.addFolded(
        years.stream()
            .filter(
                year ->
                    rate.applyAsDouble(year) == 0 || Double.isInfinite(rate.applyAsDouble(year)))
            .mapToObj(
                year ->
                    Problem.warning(
                        "zero-index",
                        (rate.applyAsDouble(year) == 0
                                ? grid.apply(INDEX).or(() -> grid.apply(CATCH))
                                : grid.apply(CatchAndIndexReader.EFFORT))
                            .orElseThrow()
                            .placeOf(year),
                        "this 0 leaves %s without a catch rate, so it is left out; correct it if it"
                            + " marks a missing value",
                        year))
            .toList());
  }
}
