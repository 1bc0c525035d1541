package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.CatchSummary;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator.PerTow;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;

/** Writes the estimates at each length and age. */
record IndexAtLengthAndAge(
    SurveyEstimator estimator,
    List<CruiseAfterOutlierTreatment> surveys,
    boolean byStratum,
    Result.Builder result) {
  private static final int YEARS_DRAWN = 4;
  private static final Axis MEAN = SurveyEstimator.meanPerTow(Unit.FISH);

  static final Declarations DECLARED = new Declarations();
  static final Setting<Boolean> BY_STRATUM =
      DECLARED.flag(
          "by_stratum", false, "Whether lengths and ages are given for each stratum too.");
  private static final TableSpec AT_AGE =
      estimates(
          "at_age",
          "Numbers at age",
          "Each age is estimated as a catch of its own. Its mean or total is an index for"
              + " fleet(...).",
          ColumnSpec.AGE);
  private static final TableSpec UNAGED =
      estimates(
          "unaged",
          "Fish of unknown age",
          "The fish at lengths without otoliths. They are in all_lengths, and in no age.");
  private static final TableSpec STRATA_AT_AGE =
      byStratum(
          "With by_stratum. Arithmetic means, with the variance between sets. The unknown age is"
              + " last.",
          ColumnSpec.AGE);
  private static final TableSpec AT_LENGTH =
      estimates(
          "at_length",
          "Numbers at length",
          "Each length is estimated as a catch of its own.",
          FrequencySeries.LENGTH_KEY);
  private static final TableSpec ALL_LENGTHS =
      estimates(
          "all_lengths",
          "All lengths",
          "From each set's sum over its lengths, since their variances do not add up.");
  private static final TableSpec STRATA_AT_LENGTH =
      byStratum(
          "With by_stratum. Arithmetic means, with the variance between sets.",
          FrequencySeries.LENGTH_KEY);
  private static final FigureSpec AGES =
      DECLARED.figure(
          "at_age",
          "Numbers at age",
          "The mean per standard tow. Over several years it is the area of a bubble, and a year"
              + " class runs diagonally.");
  private static final FigureSpec LENGTHS =
      DECLARED.figure(
          "at_length", "Numbers at length", "The mean per standard tow in the last four surveys.");

  private static TableSpec estimates(String name, String title, String help, ColumnSpec... keys) {
    return DECLARED.add(SurveyEstimator.table(TableSpec.of(name, title, help, keys)));
  }

  private static TableSpec byStratum(String help, ColumnSpec key) {
    return DECLARED.openTable(
        "strata_at_" + key.name(),
        "Numbers at " + key.name() + " by stratum",
        help,
        StrataTable.KEY,
        key,
        ColumnSpec.value("mean", Unit.FISH),
        ColumnSpec.value("variance"),
        ColumnSpec.value("total", Unit.THOUSANDS));
  }

  /** Adds the row of one estimate, and returns its mean. */
  private double add(
      TableRows rows,
      CruiseAfterOutlierTreatment survey,
      IntToDoubleFunction caught,
      Cell... keys) {
    PerTow estimate = estimator.of(survey, caught);
    rows.add(estimator.cells(survey, estimate, Unit.FISH, keys));
    return estimate.mean();
  }

  void lengths(TowCompositions fish, Progress progress) {
    TableRows rows = estimator.cruises.rows(AT_LENGTH, Unit.FISH);
    TableRows allLengths = estimator.cruises.rows(ALL_LENGTHS, Unit.FISH);
    Map<Group, List<PlotPoint>> points = new HashMap<>();
    for (CruiseAfterOutlierTreatment survey : surveys) {
      progress.poll();
      add(allLengths, survey, fish::total);
      List<PlotPoint> means = new ArrayList<>();
      fish.atLength.forEach(
          (length, caught) ->
              means.add(new PlotPoint(length.number(), add(rows, survey, caught, length))));
      points.put(survey.group(), means);
    }
    result.table(rows).table(allLengths);
    result.figure(LENGTHS, estimator.cruises.panels(series -> lengthPanel(series, points)));
    strata(STRATA_AT_LENGTH, surveys, fish.atLength);
  }

  private static PlotPanel lengthPanel(
      List<SurveyCruise> series, Map<Group, List<PlotPoint>> points) {
    List<PlotLayer> lines = new ArrayList<>();
    for (SurveyCruise cruise : CommonPanels.last(YEARS_DRAWN, series)) {
      String label = series.size() > 1 ? NumberText.exact(cruise.year()) : "";
      lines.add(Mark.LINE.of(label, points.getOrDefault(cruise.group(), List.of())));
    }
    return new PlotPanel(series.get(0).series(), CommonPanels.LENGTH, MEAN, lines);
  }

  void ages(TowCompositions fish, TowCompositions.Aged aged) {
    TableRows rows = estimator.cruises.rows(AT_AGE, Unit.FISH);
    TableRows unaged = estimator.cruises.rows(UNAGED, Unit.FISH);
    AgeLengthKeyGaps gaps = new AgeLengthKeyGaps(estimator.cruises.keys);
    Map<String, List<PlotPoint>> bubbles = new HashMap<>();
    List<CruiseAfterOutlierTreatment> known = new ArrayList<>();
    for (CruiseAfterOutlierTreatment survey : surveys) {
      add(unaged, survey, aged.sets()::unaged);
      int[] kept = survey.cruise().sets().filter(survey::keeps).toArray();
      IntToDoubleFunction weight = survey.of(survey.design()::weight);
      if (!gaps.add(survey.group(), aged.sets().gapShares(kept, weight, fish::total))) {
        aged.atAge()
            .keySet()
            .forEach(age -> rows.add(estimator.cells(survey, PerTow.UNKNOWN, Unit.FISH, age)));
        continue;
      }
      known.add(survey);
      double year = survey.cruise().year();
      List<PlotPoint> means =
          bubbles.computeIfAbsent(survey.cruise().series(), series -> new ArrayList<>());
      aged.atAge()
          .forEach(
              (age, caught) ->
                  means.add(new PlotPoint(year, age.number(), add(rows, survey, caught, age))));
    }
    result.table(rows).table(unaged);
    result.remark("The key is taken as exact, so the errors at age are those of the sets alone.");
    gaps.report(TowCompositions.KEY, result);
    if (!known.isEmpty()) {
      result.figure(AGES, estimator.cruises.panels(series -> agePanel(series, bubbles)));
    }
    Map<Cell, IntToDoubleFunction> withUnknown = new LinkedHashMap<>(aged.atAge());
    withUnknown.put(Cell.of("unknown"), aged.sets()::unaged);
    strata(STRATA_AT_AGE, known, withUnknown);
  }

  private static PlotPanel agePanel(
      List<SurveyCruise> series, Map<String, List<PlotPoint>> bubbles) {
    String title = series.get(0).series();
    List<PlotPoint> means = bubbles.getOrDefault(title, List.of());
    return series.size() > 1
        ? PlotPanel.of(title, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.FISH, means))
        : PlotPanel.of(
            title, Axis.AGE, MEAN, Mark.BARS.of("", means, PlotPoint::y, PlotPoint::size));
  }

  private void strata(
      TableSpec table,
      List<CruiseAfterOutlierTreatment> known,
      Map<Cell, IntToDoubleFunction> classes) {
    if (!byStratum) {
      return;
    }
    TableRows rows = estimator.cruises.rows(table, Unit.FISH);
    for (CruiseAfterOutlierTreatment survey : known) {
      for (CruiseStratum stratum : survey.cruise().sampled()) {
        double raising = estimator.raising(stratum.size(), Unit.FISH);
        classes.forEach(
            (key, caught) -> {
              CatchSummary sets = new CatchSummary(survey.of(stratum, caught));
              List<Cell> keys = survey.group().keyWith(stratum.name(), key);
              rows.add(keys, sets.mean(), sets.variance(), sets.mean() * raising);
            });
      }
    }
    result.table(rows);
  }
}
