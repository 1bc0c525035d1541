package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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
import org.otolith.methods.internal.shared.settings.AnnualSeriesChecks;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;
import org.otolith.methods.internal.tables.LabelledTable;

/** Reads the catch, effort and indices of a production fit, and lines them up by year. */
final class CatchAndIndexReader {
  private static final int FEWEST_YEARS = 5;

  static final Declarations DECLARED = new Declarations();

  static final Setting<LocatedTable> CATCH =
      DECLARED.required("catch", SettingTypes.series(Unit.T), "By year.");
  static final Setting<Optional<List<LabelledTable>>> INDEX =
      DECLARED.optional(
          "index",
          LabelledTable.type(
              SettingTypes.TABLE.map(SingleIndexReader::inTonnes), "[survey = a, trawlers = b]"),
          "catch / effort",
          "Of biomass, by year. The fit with observation error takes several. One that declares"
              + " a weight is turned into tonnes. Beside an effort, it is in tonnes per unit of"
              + " that.");
  static final Setting<Optional<LocatedTable>> EFFORT =
      Setting.optional("effort", SettingTypes.series(Unit.NONE), "catch / index", "By year.");
  static final Setting<Optional<LocatedTable>> AREA =
      DECLARED.optional(
          "area",
          SettingTypes.series(Unit.NONE),
          "The fished area by year. K is in proportion to it, and q inversely; results are for that"
              + " of the last year.");
  static final Setting<Optional<Span>> YEARS =
      DECLARED.optional("years", SettingTypes.RANGE, "those of the catch", "Those to fit.");

  private CatchAndIndexReader() {}

  static CatchAndIndexSeries read(
      Settings step, SurplusProductionEstimator estimator, Problems problems) {
    // The other two methods need one catch rate and an effort in every year.
    boolean complete = !(estimator instanceof ObservationErrorEstimator);
    YearAgeGrid caught = AnnualSeriesChecks.of("catch", step.get(CATCH));
    Span years = step.get(YEARS).orElseGet(caught::yearSpan);
    IntToDoubleFunction catches =
        whole("catch", step.get(CATCH), years, Bounds.NOT_NEGATIVE, problems);
    if (years.size() < FEWEST_YEARS || years.stream().mapToDouble(catches).sum() == 0) {
      throw new ProblemException(
          "too-few-years",
          step.place(step.get(YEARS).isPresent() ? YEARS : CATCH),
          "production needs five years, and some catch in them; add years");
    }
    List<LabelledTable> written = step.get(INDEX).orElse(List.of());
    if (written.isEmpty() && step.get(EFFORT).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          step.place(),
          "production needs a sign of the stock beside the catch; add index = ... or effort = ...");
    }
    if (complete && written.size() > 1) {
      throw new ProblemException(
          "conflicting-settings",
          step.place(INDEX),
          "this method takes one index; keep one, or use method = observation_error");
    }
    if (!complete && !written.isEmpty() && step.get(EFFORT).isPresent()) {
      problems.error(
          "unused-setting",
          step.place(EFFORT),
          "this method fits the index, so the effort has no effect; remove one of them, or choose"
              + " another method");
    }
    Span seen = estimator instanceof ObservationErrorEstimator fit ? fit.reach(years) : years;
    Map<String, IntToDoubleFunction> indices = new LinkedHashMap<>();
    written.forEach(
        one -> {
          String name = one.key().map(ListKey::text).orElse("index");
          indices.put(
              name,
              complete
                  ? whole(name, one.given(), years, Bounds.POSITIVE, problems)
                  : gapped(name, one.given(), seen, problems));
        });
    Optional<IntToDoubleFunction> effort =
        step.get(EFFORT).map(given -> effort(given, years, catches, caught, problems));
    problems.stopOnErrors();
    CatchAndIndexSeries history =
        new CatchAndIndexSeries(
            years,
            catches,
            effort,
            indices,
            step.get(AREA)
                .map(given -> whole("area", given, years, Bounds.POSITIVE, problems))
                .orElse(any -> 1));
    if (effort.isPresent() && !indices.isEmpty()) {
      checkRate(history, estimator, step.place(INDEX), problems);
    }
    return history;
  }

  /** Beside an effort, the index over q is taken for the biomass, so its scale counts. */
  private static void checkRate(
      CatchAndIndexSeries history,
      SurplusProductionEstimator estimator,
      Place place,
      Problems problems) {
    if (estimator instanceof EffortDrivenEstimator fit && !fit.fromRate()) {
      problems.warn(
          "no-effect", place, "with an effort and a start, the index has no effect; remove it");
      return;
    }
    AnnualSeriesChecks.disagreement(
            history.years(), history::caught, history::effort, history::rate)
        .ifPresent(
            words -> {
              throw new ProblemException(
                  "wrong-unit",
                  place,
                  "%s, from which the biomass comes; give the index in tonnes per unit of effort,"
                      + " or leave it out",
                  words);
            });
  }

  private static IntToDoubleFunction whole(
      String name, LocatedTable given, Span years, Bounds bounds, Problems problems) {
    YearAgeGrid grid = AnnualSeriesChecks.of(name, given);
    grid.refuseNegatives(years, grid.labelAge(), problems);
    problems.addFolded(
        years.stream()
            .filter(year -> grid.years().contains(year) && Double.isNaN(grid.inYear(year)))
            .mapToObj(
                year ->
                    Problem.error(
                        "missing-value",
                        grid.placeOf(year),
                        "%s is missing in %s, and the fit needs every year; supply it, or choose"
                            + " others with years = ...",
                        name,
                        year))
            .toList());
    problems.stopOnErrors();
    Map<Integer, Double> values = ValuesByAgeOrYear.year(name, given, years, bounds, problems);
    AnnualSeriesChecks.screen(grid, years, problems);
    return year -> values.getOrDefault(year, Double.NaN);
  }

  private static IntToDoubleFunction gapped(
      String name, LocatedTable given, Span usable, Problems problems) {
    YearAgeGrid grid = AnnualSeriesChecks.of(name, given);

    grid.refuseNegatives(usable, grid.labelAge(), problems);
    AnnualSeriesChecks.screen(grid, usable, problems);
    problems.addFolded(
        usable.stream()
            .filter(year -> grid.inYear(year) == 0)
            .mapToObj(
                year ->
                    Problem.warning(
                        "zero-index",
                        grid.placeOf(year),
                        "%s is 0 in %s, and 0 has no logarithm, so it is left out; correct it if it"
                            + " marks a missing value",
                        name,
                        year))
            .toList());
    List<Integer> unused =
        grid.years().stream()
            .filter(year -> !usable.contains(year) && !Double.isNaN(grid.inYear(year)))
            .toList();
    if (!unused.isEmpty()) {
      problems.note(
          "data-left-over",
          given.place(),
          "%s has %s outside the years of the catch, which went unused",
          name,
          Wording.runs(Column.YEAR, unused));
    }
    Map<Integer, Double> values =
        usable.stream().boxed().collect(Collectors.toMap(year -> year, year -> grid.inYear(year)));
    return year -> values.getOrDefault(year, Double.NaN);
  }

  private static IntToDoubleFunction effort(
      LocatedTable given,
      Span years,
      IntToDoubleFunction catches,
      YearAgeGrid caught,
      Problems problems) {
    IntToDoubleFunction effort = whole("effort", given, years, Bounds.NOT_NEGATIVE, problems);
    YearAgeGrid grid = new YearAgeGrid("effort", given);
    years.stream()
        .filter(year -> (effort.applyAsDouble(year) == 0) != (catches.applyAsDouble(year) == 0))
        .forEach(
            year -> {
              boolean idle = effort.applyAsDouble(year) == 0;
              problems.error(
                  "inconsistent-values",
                  (idle ? grid : caught).placeOf(year),
                  "%s; correct one of them",
                  idle
                      ? "effort is 0 in " + year + ", yet fish were caught"
                      : "the catch is 0 in " + year + ", yet there was effort");
            });
    return effort;
  }
}
