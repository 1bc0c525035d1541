package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.CatchSummary;
import org.otolith.core.internal.observations.survey.LogBackTransform;
import org.otolith.core.internal.observations.survey.LogMeans;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator.PerTow;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** Writes the index of each survey, and the means of its strata. */
record SurveyIndexResults(
    SurveyCruises cruises,
    StandardTowCatches catches,
    SurveyEstimator estimator,
    LargeSetAnalysis large,
    Result.Builder result) {
  static final Declarations DECLARED = new Declarations();
  private static final TableSpec INDEX =
      DECLARED.add(
          SurveyEstimator.table(
              TableSpec.of(
                  "index",
                  "Survey index",
                  "The mean per standard tow and the total, with the share of the area that they"
                      + " stand for."),
              ColumnSpec.value("cv", Unit.PERCENT),
              ColumnSpec.value("sets"),
              ColumnSpec.value("strata"),
              ColumnSpec.value("coverage", Unit.PERCENT)));
  private static final TableSpec STRATA =
      DECLARED.openTable(
          "strata",
          "Strata",
          "Arithmetic means, with the variance between sets.",
          ColumnSpec.key("stratum"),
          ColumnSpec.value("sets"),
          ColumnSpec.value("units"),
          ColumnSpec.value("sum", Unit.FISH),
          ColumnSpec.value("mean", Unit.FISH),
          ColumnSpec.value("variance"),
          ColumnSpec.value("total", Unit.THOUSANDS));
  private static final TableOf<LogMeans> LOGS =
      DECLARED.openTable(
          "logs",
          "Logarithms",
          "Under the log estimator: the mean of ln(y + C), and each way back from it.",
          ColumnOf.value("log_mean", row -> row.logs().mean()),
          ColumnOf.value("log_se", row -> row.logs().se()),
          backTransformed(LogBackTransform.GEOMETRIC),
          backTransformed(LogBackTransform.LESS_CONSTANT),
          backTransformed(LogBackTransform.CORRECTED),
          ColumnOf.value("arithmetic", Unit.FISH, LogMeans::arithmetic));
  private static final TableSpec STRATA_LOGS =
      DECLARED.openTable(
          "strata_logs",
          "Logarithms by stratum",
          "Under the log estimator: the mean of ln(y + C) in each stratum, and each way back from"
              + " it.",
          LOGS.spec().after(List.of(StrataTable.KEY)).columns().toArray(ColumnSpec[]::new));
  private static final TableOf<StratumCatch> DELTA =
      DECLARED.openTable(
          "strata_delta",
          "Delta estimates by stratum",
          "Under the delta estimator. The efficiency of the arithmetic mean is the delta estimate's"
              + " variance over its own.",
          ColumnOf.cellKey("stratum", row -> row.stratum.name()),
          ColumnOf.value("sets", row -> row.sets.sets()),
          ColumnOf.value("with_catch", row -> row.sets.withCatch()),
          ColumnOf.value("mean", Unit.FISH, row -> row.sets.delta().mean()),
          ColumnOf.value("mean_se", Unit.FISH, row -> Math.sqrt(row.sets.delta().variance())),
          ColumnOf.value("arithmetic", Unit.FISH, row -> row.sets.mean()),
          ColumnOf.value("efficiency", Unit.PERCENT, row -> 100 * row.sets.efficiency()));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "index",
          "Survey index",
          "The mean per standard tow, with its limits. A lower limit below 0 is drawn at 0.");

  private record StratumCatch(CruiseStratum stratum, CatchSummary sets) {}

  private static ColumnOf<LogMeans> backTransformed(LogBackTransform way) {
    return ColumnOf.value(Wording.word(way), Unit.FISH, row -> row.back(way));
  }

  void index() {
    TableRows rows = cruises.rows(INDEX, catches.unit);
    Map<Group, PerTow> estimates = new HashMap<>();
    for (CruiseAfterOutlierTreatment survey : large.treated) {
      PerTow estimate = estimator.of(survey, catches::of);
      estimates.put(survey.group(), estimate);
      rows.add(
          estimator.cells(survey, estimate, catches.unit),
          100 * estimate.cv(),
          (double) survey.cruise().sets().filter(survey::keeps).count(),
          survey.cruise().sampled().size(),
          100 * survey.coverage());
    }
    long sets = cruises.surveys.stream().flatMapToInt(SurveyCruise::sets).count();
    result.table(rows).status(Wording.count(sets, "set") + large.status());
    long negative = estimates.values().stream().filter(estimate -> estimate.lower() < 0).count();
    if (negative > 0) {
      result.remark(
          "The lower limit is below 0"
              + (estimates.size() > 1 ? " in " + Wording.count(negative, "survey") : "")
              + ". It is kept, and shows that the catches are too skewed for t limits.");
    }
    List<PlotPanel> panels =
        cruises.series().stream()
            .filter(series -> series.size() > 1)
            .limit(CommonPanels.MOST)
            .map(series -> panel(series, estimates))
            .toList();
    if (!panels.isEmpty()) {
      result.figure(FIGURE, panels);
    }
  }

  private PlotPanel panel(List<SurveyCruise> series, Map<Group, PerTow> estimates) {
    List<PlotPoint> means = new ArrayList<>();
    List<PlotPoint> limits = new ArrayList<>();
    List<PlotPoint> otherWay = new ArrayList<>();
    for (SurveyCruise cruise : series) {
      PerTow estimate = estimates.getOrDefault(cruise.group(), PerTow.UNKNOWN);
      means.add(new PlotPoint(cruise.year(), estimate.mean()));
      if (!Double.isNaN(estimate.se())) {
        limits.add(new PlotPoint(cruise.year(), Math.max(0, estimate.lower()), estimate.upper()));
      }
      if (large.hasLargeSets(cruise)) {
        double mean = estimator.of(large.otherWay(cruise), catches::of).mean();
        otherWay.add(new PlotPoint(cruise.year(), mean));
      }
    }
    return PlotPanel.of(
        series.get(0).series(),
        Axis.YEAR,
        SurveyEstimator.meanPerTow(catches.unit),
        Mark.LINE.of("Index", means),
        Mark.WHISKERS.of("", limits),
        Mark.POINTS.of(large.otherWayLabel(), otherWay));
  }

  void strata() {
    boolean isDelta = estimator.form == MeanPerTowEstimator.Form.DELTA;
    TableRows rows = cruises.rows(STRATA, catches.unit);
    TableRows delta = cruises.rows(DELTA.spec(), catches.unit);
    for (CruiseAfterOutlierTreatment survey : large.treated) {
      for (CruiseStratum stratum : survey.cruise().sampled()) {
        CatchSummary sets = new CatchSummary(survey.of(stratum, catches::of));
        double total = sets.mean() * estimator.raising(stratum.size(), catches.unit);
        List<Cell> keys = survey.group().keyWith(stratum.name());
        rows.add(
            keys, sets.sets(), stratum.size(), sets.sum(), sets.mean(), sets.variance(), total);
        if (isDelta) {
          DELTA.addTo(delta, survey.group().key(), List.of(new StratumCatch(stratum, sets)));
        }
      }
    }
    result.table(rows);
    if (isDelta) {
      result
          .table(delta)
          .remark(
              "The delta estimator holds only if the catches that are not 0 are lognormal, which a"
                  + " few sets in a stratum cannot show.");
    } else if (estimator.form == MeanPerTowEstimator.Form.LOG) {
      logs();
    }
  }

  private void logs() {
    TableRows whole = cruises.rows(LOGS.spec(), catches.unit);
    TableRows strata = cruises.rows(STRATA_LOGS, catches.unit);
    for (CruiseAfterOutlierTreatment survey : large.treated) {
      LogMeans ofSurvey = estimator.perTow.logMeans(survey.design(), survey.of(catches::of));
      LOGS.addTo(whole, survey.group().key(), List.of(ofSurvey));
      for (CruiseStratum stratum : survey.cruise().sampled()) {
        SurveyDesign alone = cruises.design(List.of(stratum.keeping(survey::keeps)));
        LogMeans ofStratum = estimator.perTow.logMeans(alone, survey.of(catches::of));
        LOGS.addTo(strata, survey.group().keyWith(stratum.name()), List.of(ofStratum));
      }
    }
    result.table(whole).table(strata);
    result.remark(
        "Means are transformed back from logarithms, and do not estimate the arithmetic mean; nor"
            + " do their totals estimate the stock.");
  }
}
