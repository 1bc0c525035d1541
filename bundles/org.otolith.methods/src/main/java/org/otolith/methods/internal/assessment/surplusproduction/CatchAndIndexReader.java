package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.ListKey;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.surplusproduction.CatchAndIndexSeries;
import org.otolith.core.internal.assessment.surplusproduction.EffortDrivenEstimator;
import org.otolith.core.internal.assessment.surplusproduction.ObservationErrorEstimator;
import org.otolith.core.internal.assessment.surplusproduction.SurplusProductionEstimator;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.index.SingleIndexReader;
import org.otolith.methods.internal.shared.records.LabelledTable;
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads the catch, effort and indices of a production fit, and lines them up by year. */
final class CatchAndIndexReader {
  private static final int FEWEST_YEARS = 5;
  static final Declarations DECLARED = new Declarations();
  static final Setting<LocatedTable> CATCH =
      DECLARED.required("catch", SettingTypes.series(Unit.T), "The catch by year.");
  private static final Setting<Optional<List<LabelledTable>>> INDEX =
      DECLARED.optional(
          "index",
          LabelledTable.type(
              SettingTypes.TABLE.map(SingleIndexReader::inTonnes), "[survey = a, trawlers = b]"),
          "catch / effort",
          "An index of biomass, by year. The fit with observation error takes several. One that"
              + " declares a weight is turned into tonnes. Beside an effort, it is in tonnes per"
              + " unit of that.");
  static final Setting<Optional<LocatedTable>> EFFORT =
      DECLARED.optional(
          "effort", SettingTypes.series(Unit.NONE), "catch / index", "The effort by year.");
  private static final Setting<Optional<LocatedTable>> AREA =
      DECLARED.optional(
          "area",
          SettingTypes.series(Unit.NONE),
          "The fished area by year. K is in proportion to it, and q inversely; results are for that"
              + " of the last year.");
  private static final Setting<Optional<Span>> YEARS =
      DECLARED.optional("years", SettingTypes.RANGE, "those of the catch", "The years to fit.");

  private final Settings step;
  private final Problems problems;
  private final YearAgeGrid catchGrid;
  private final Span years;

  CatchAndIndexReader(Settings step, Problems problems) {
    this.step = step;
    this.problems = problems;
    catchGrid = AnnualSeriesChecks.of("catch", step.get(CATCH));
    years = step.get(YEARS).orElseGet(catchGrid::yearSpan);
  }

  CatchAndIndexSeries read(SurplusProductionEstimator estimator) {
    IntToDoubleFunction catches = complete("catch", step.get(CATCH), Bounds.NOT_NEGATIVE);
    if (years.size() < FEWEST_YEARS || years.stream().mapToDouble(catches).sum() == 0) {
      throw new ProblemException(
          "too-few-years",
          step.place(step.get(YEARS).isPresent() ? YEARS : CATCH),
          "production needs five years, and some catch in them; add years");
    }
    Map<String, IntToDoubleFunction> indices = indices(estimator);
    Optional<IntToDoubleFunction> effort = step.get(EFFORT).map(given -> effort(given, catches));
    problems.stopOnErrors();
    IntToDoubleFunction area =
        step.get(AREA).map(given -> complete("area", given, Bounds.POSITIVE)).orElse(year -> 1);
    CatchAndIndexSeries history = new CatchAndIndexSeries(years, catches, effort, indices, area);
    if (effort.isPresent() && !indices.isEmpty()) {
      checkRate(history, estimator);
    }
    return history;
  }

  /** Only the fit with observation error takes several indices, or one with gaps. */
  private Map<String, IntToDoubleFunction> indices(SurplusProductionEstimator estimator) {
    List<LabelledTable> written = step.get(INDEX).orElse(List.of());
    boolean fitsIndices = estimator instanceof ObservationErrorEstimator;
    if (written.isEmpty() && step.get(EFFORT).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "production needs a sign of the stock beside the catch; add index = ... or effort = ...");
    }
    if (!fitsIndices && written.size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(INDEX),
          "this method takes one index; keep one, or use method = observation_error");
    }
    if (fitsIndices && !written.isEmpty() && step.get(EFFORT).isPresent()) {
      problems.error(
          "unused-setting",
          step.place(EFFORT),
          "this method fits the index, so the effort has no effect; remove one of them, or choose"
              + " another method");
    }
    Map<String, IntToDoubleFunction> indices = new LinkedHashMap<>();
    for (LabelledTable index : written) {
      String name = index.key().map(ListKey::text).orElse("index");
      if (estimator instanceof ObservationErrorEstimator fit) {
        indices.put(name, withGaps(name, index.given(), fit.reach(years)));
      } else {
        indices.put(name, complete(name, index.given(), Bounds.POSITIVE));
      }
    }
    return indices;
  }

  /** Beside an effort, the index over q is taken for the biomass, so its scale counts. */
  private void checkRate(CatchAndIndexSeries history, SurplusProductionEstimator estimator) {
    Place place = step.place(INDEX);
    if (estimator instanceof EffortDrivenEstimator fit && !fit.fromRate()) {
      problems.warn(
          "no-effect", place, "with an effort and a start, the index has no effect; remove it");
      return;
    }
    Optional<String> disagreement =
        AnnualSeriesChecks.disagreement(years, history::caught, history::effort, history::rate);
    if (disagreement.isPresent()) {
      throw new ProblemException(
          "wrong-unit",
          place,
          "%s, from which the biomass comes; give the index in tonnes per unit of effort, or leave"
              + " it out",
          disagreement.get());
    }
  }

  /** Reads a series that must have a value in every year. */
  private IntToDoubleFunction complete(String name, LocatedTable given, Bounds bounds) {
    YearAgeGrid grid = AnnualSeriesChecks.of(name, given);
    grid.refuseNegatives(years, grid.labelAge(), problems);
    List<Problem> gaps = new ArrayList<>();
    for (int year : years) {
      if (grid.years().contains(year) && Double.isNaN(grid.inYear(year))) {
        gaps.add(
            Problem.error(
                "missing-value",
                grid.placeOf(year),
                "%s is missing in %s, and the fit needs every year; supply it, or choose others"
                    + " with years = ...",
                name,
                year));
      }
    }
    problems.addFolded(gaps);
    problems.stopOnErrors();
    Map<Integer, Double> values = ValuesByAgeOrYear.year(name, given, years, bounds, problems);
    AnnualSeriesChecks.screen(grid, years, problems);
    return year -> values.getOrDefault(year, Double.NaN);
  }

  private IntToDoubleFunction withGaps(String name, LocatedTable given, Span usable) {
    YearAgeGrid grid = AnnualSeriesChecks.of(name, given);
    grid.refuseNegatives(usable, grid.labelAge(), problems);
    AnnualSeriesChecks.screen(grid, usable, problems);
    List<Problem> zeros = new ArrayList<>();
    for (int year : usable.where(year -> grid.inYear(year) == 0)) {
      zeros.add(
          Problem.warning(
              "zero-index",
              grid.placeOf(year),
              "%s is 0 in %s, and 0 has no logarithm, so it is left out; correct it if it marks a"
                  + " missing value",
              name,
              year));
    }
    problems.addFolded(zeros);
    List<Integer> unused =
        grid.yearSpan().where(year -> !usable.contains(year) && !Double.isNaN(grid.inYear(year)));
    if (!unused.isEmpty()) {
      problems.note(
          "data-left-over",
          given.place(),
          "%s has %s outside the years of the catch, which went unused",
          name,
          Wording.runs(Column.YEAR, unused));
    }
    double[] values = usable.stream().mapToDouble(grid::inYear).toArray();
    return year -> usable.contains(year) ? values[year - usable.first()] : Double.NaN;
  }

  private IntToDoubleFunction effort(LocatedTable given, IntToDoubleFunction catches) {
    IntToDoubleFunction effort = complete("effort", given, Bounds.NOT_NEGATIVE);
    YearAgeGrid effortGrid = new YearAgeGrid("effort", given);
    for (int year : years) {
      boolean idle = effort.applyAsDouble(year) == 0;
      if (idle != (catches.applyAsDouble(year) == 0)) {
        String fault =
            idle
                ? "effort is 0 in " + year + ", yet fish were caught"
                : "the catch is 0 in " + year + ", yet there was effort";
        Place place = (idle ? effortGrid : catchGrid).placeOf(year);
        problems.error("inconsistent-values", place, "%s; correct one of them", fault);
      }
    }
    return effort;
  }
}
