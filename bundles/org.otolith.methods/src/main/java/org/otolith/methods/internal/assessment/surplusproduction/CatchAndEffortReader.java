package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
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
import org.otolith.core.internal.assessment.surplusproduction.EffortAndRateSeries;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.records.LabelledTable;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * Reads the effort and the catch rate of an equilibrium fit from any two of catch, effort and
 * index.
 */
final class CatchAndEffortReader {
  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<LocatedTable>> CATCH =
      DECLARED.optional(
          "catch", SettingTypes.series(Unit.T), "effort x index", "The catch by year.");
  static final Setting<Optional<LocatedTable>> EFFORT = DECLARED.add(CatchAndIndexReader.EFFORT);
  private static final Setting<Optional<LocatedTable>> INDEX =
      DECLARED.optional(
          "index",
          LabelledTable.SERIES,
          "catch / effort",
          "The catch rate by year, in tonnes unless it declares a weight.");
  private static final Setting<Optional<Span>> YEARS =
      DECLARED.optional(
          "years", SettingTypes.RANGE, "all that the series have", "The years to fit.");

  private CatchAndEffortReader() {}

  static EffortAndRateSeries read(Settings step, Problems problems) {
    long given =
        Stream.of(CATCH, EFFORT, INDEX).filter(series -> step.get(series).isPresent()).count();
    if (given < 2) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "equilibrium_production needs two of catch, effort and index; add %s",
          given == 0 ? "them" : "another");
    }
    Optional<YearAgeGrid> catches = grid(step, CATCH);
    Optional<YearAgeGrid> efforts = grid(step, EFFORT);
    Optional<YearAgeGrid> index = grid(step, INDEX);
    Span years =
        checkedYears(
            step, Stream.of(catches, efforts, index).flatMap(Optional::stream).toList(), problems);
    Unit unit =
        step.get(INDEX)
            .map(rates -> rates.table().onlyValues(rates.place()).unit())
            .filter(declared -> declared.dimension() == Unit.Dimension.MASS)
            .orElse(Unit.T);
    IntToDoubleFunction caught = year -> value(catches, years, year);
    IntToDoubleFunction rate =
        index.isPresent()
            ? year -> unit.convert(value(index, years, year), Unit.T)
            : year -> caught.applyAsDouble(year) / value(efforts, years, year);
    IntToDoubleFunction effort =
        efforts.isPresent()
            ? year -> value(efforts, years, year)
            : year -> caught.applyAsDouble(year) / rate.applyAsDouble(year);
    List<Problem> zeros = new ArrayList<>();
    for (int year : years) {
      double inYear = rate.applyAsDouble(year);
      if (inYear == 0 || Double.isInfinite(inYear)) {
        Optional<YearAgeGrid> source = inYear == 0 ? index.or(() -> catches) : efforts;
        zeros.add(
            Problem.warning(
                "zero-index",
                source.orElseThrow().placeOf(year),
                "this 0 leaves %s without a catch rate, so it is left out; correct it if it marks a"
                    + " missing value",
                year));
      }
    }
    problems.addFolded(zeros);
    EffortAndRateSeries data = EffortAndRateSeries.of(years, effort, rate);
    Optional<String> disagreement =
        AnnualSeriesChecks.disagreement(years, caught, data::effort, data::rate);
    if (disagreement.isPresent()) {
      problems.error(
          "wrong-unit",
          step.place(CATCH),
          "%s, from which the yields come; declare their units, or leave one of the three out",
          disagreement.get());
    }
    return data;
  }

  private static Optional<YearAgeGrid> grid(Settings step, Setting<Optional<LocatedTable>> series) {
    return step.get(series).map(given -> AnnualSeriesChecks.of(series.name(), given));
  }

  private static double value(Optional<YearAgeGrid> series, Span years, int year) {
    return series.isPresent() && years.contains(year) ? series.get().inYear(year) : Double.NaN;
  }

  /** Returns the years to fit, after checking each series over them. */
  private static Span checkedYears(Settings step, List<YearAgeGrid> grids, Problems problems) {
    SortedSet<Integer> written = new TreeSet<>();
    grids.forEach(grid -> written.addAll(grid.years()));
    Span years = step.get(YEARS).orElse(new Span(written.first(), written.last()));
    InputSizeLimit.YEARS.require(years.size(), step.place(YEARS));
    grids.forEach(grid -> grid.refuseNegatives(years, grid.labelAge(), problems));
    problems.stopOnErrors();
    for (YearAgeGrid grid : grids) {
      AnnualSeriesChecks.screen(grid, years, problems);
      List<Integer> lacked = years.where(year -> Double.isNaN(grid.inYear(year)));
      if (!lacked.isEmpty()) {
        problems.note(
            "data-left-over",
            grid.place(),
            "%s lacks %s; a year is fitted only if it has a catch rate and a whole window of"
                + " effort",
            grid.name(),
            Wording.runs(Column.YEAR, lacked));
      }
    }
    return years;
  }
}
