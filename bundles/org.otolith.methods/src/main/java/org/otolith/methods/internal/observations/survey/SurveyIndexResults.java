package org.otolith.methods.internal.observations.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.LogBackTransform;
import org.otolith.core.internal.observations.survey.MeanAndVariance;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator;
import org.otolith.core.internal.observations.survey.StratifiedMean;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.RecordGroups;

/** The index of each survey, and its strata. */
final class SurveyIndexResults {

  static final Declarations DECLARED = new Declarations();

  static final TableSpec INDEX =
      DECLARED.add(
          SurveyEstimateColumns.table(
              TableSpec.of(
                  "index",
                  "Survey index",
                  "The mean per standard tow and the total, with the share of the area that they"
                      + " stand for."),
              Unit.FISH,
              ColumnSpec.value("cv", Unit.PERCENT),
              ColumnSpec.value("sets"),
              ColumnSpec.value("strata"),
              ColumnSpec.value("coverage", Unit.PERCENT)));
  static final TableSpec STRATA =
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
  static final TableSpec LOGS =
      DECLARED.openTable(
          "logs",
          "Logarithms",
          "Under the log estimator: the mean of ln(y + C), and each way back from it.",
          ColumnSpec.value("log_mean"),
          ColumnSpec.value("log_se"),
          ColumnSpec.value("geometric", Unit.FISH),
          ColumnSpec.value("less_constant", Unit.FISH),
          ColumnSpec.value("corrected", Unit.FISH),
          ColumnSpec.value("arithmetic", Unit.FISH));
  static final TableSpec STRATA_LOGS =
      DECLARED.add(
          new TableSpec(
              "strata_logs",
              "Logarithms by stratum",
              "The same for each stratum.",
              LOGS.after(List.of(ColumnSpec.key("stratum"))).columns(),
              false,
              true));
  static final TableSpec DELTA =
      DECLARED.openTable(
          "strata_delta",
          "Delta estimates by stratum",
          "Under the delta estimator. The efficiency of the arithmetic mean is the delta"
              + " estimate's variance over its own.",
          ColumnSpec.key("stratum"),
          ColumnSpec.value("sets"),
          ColumnSpec.value("with_catch"),
          ColumnSpec.value("mean", Unit.FISH),
          ColumnSpec.value("mean_se", Unit.FISH),
          ColumnSpec.value("arithmetic", Unit.FISH),
          ColumnSpec.value("efficiency", Unit.PERCENT));
  static final FigureSpec FIGURE =
      DECLARED.figure(
          "index",
          "Survey index",
          "The mean per standard tow, with its limits. A lower limit below 0 is drawn at 0.");

  private final SurveyCruises cruises;
  private final StandardTowCatches catches;
  private final SurveyEstimateColumns estimates;
  private final LargeSetAnalysis large;

  SurveyIndexResults(
      SurveyCruises cruises,
      StandardTowCatches catches,
      SurveyEstimateColumns estimates,
      LargeSetAnalysis large) {
    this.cruises = cruises;
    this.catches = catches;
    this.estimates = estimates;
    this.large = large;
  }

  private MeanPerTowEstimator.PerTow estimate(TreatedCruise survey) {
    return estimates.estimator.of(survey.design(), survey.of(catches::of));
  }

  void index(Result.Builder result) {
    TableRows rows = estimates.rows(SurveyEstimateColumns.in(catches.unit, INDEX));
    Map<RecordGroups.Group, MeanPerTowEstimator.PerTow> means = new HashMap<>();
    for (TreatedCruise survey : large.treated) {
      SurveyCruise cruise = survey.cruise();
      MeanPerTowEstimator.PerTow of = estimate(survey);
      means.put(cruise.group(), of);
      rows.add(
          estimates.row(
              cruise,
              survey.design(),
              List.of(),
              of,
              catches.unit,
              100 * SurveyEstimateColumns.ratio(of.se(), of.mean()),
              (double) cruise.sets().filter(survey::keeps).count(),
              cruise.sampled().size(),
              100 * cruise.coverage(survey.design())));
    }
    result
        .table(rows)
        .status(
            Wording.count(cruises.all.stream().flatMapToInt(SurveyCruise::sets).count(), "set")
                + large.status());
    long negative = means.values().stream().filter(of -> of.lower() < 0).count();
    if (negative > 0) {
      result.remark(
          "The lower limit is below 0"
              + (means.size() > 1 ? " in " + Wording.count(negative, "survey") : "")
              + ". It is kept, and shows that the catches are too skewed for t limits.");
    }
    List<PlotPanel> panels =
        cruises.series().stream()
            .filter(series -> series.size() > 1)
            .limit(CommonPanels.MOST)
            .map(
                series ->
                    panel(
                        series,
                        cruise ->
                            means.getOrDefault(cruise.group(), MeanPerTowEstimator.PerTow.UNKNOWN)))
            .toList();
    if (!panels.isEmpty()) {
      result.figure(FIGURE, panels);
    }
  }

  private PlotPanel panel(
      List<SurveyCruise> series, Function<SurveyCruise, MeanPerTowEstimator.PerTow> of) {
    return PlotPanel.of(
        series.get(0).series(),
        Axis.YEAR,
        Axis.fromZero("Mean per tow", catches.unit),
        Mark.LINE.of("Index", series, one -> one.year(), one -> of.apply(one).mean()),
        Mark.WHISKERS.of(
            "",
            series.stream()
                .filter(one -> !Double.isNaN(of.apply(one).se()))
                .map(
                    one ->
                        new PlotPoint(
                            one.year(), Math.max(0, of.apply(one).lower()), of.apply(one).upper()))
                .toList()),
        Mark.POINTS.of(
            large.otherWayLabel(),
            series.stream()
                .filter(large::any)
                .map(one -> new PlotPoint(one.year(), estimate(large.otherWay(one)).mean()))
                .toList()));
  }

  void strata(Result.Builder result) {
    TableRows rows = estimates.rows(SurveyEstimateColumns.in(catches.unit, STRATA));
    for (TreatedCruise survey : large.treated) {
      for (StrataTable.Part part : survey.cruise().sampled()) {
        double[] own = survey.of(part, catches::of);
        MeanAndVariance of = MeanAndVariance.of(own);
        rows.add(
            SurveyEstimateColumns.row(
                survey.cruise(),
                List.of(part.name()),
                of.sets(),
                part.size(),
                StatUtils.sum(own),
                of.mean(),
                of.betweenSets(),
                of.mean() * estimates.raising(part.size(), catches.unit)));
      }
    }
    result.table(rows);
    if (estimates.form == MeanPerTowEstimator.Form.LOG) {
      logs(result);
    } else if (estimates.form == MeanPerTowEstimator.Form.DELTA) {
      delta(result);
    }
  }

  private void logs(Result.Builder result) {
    TableRows whole = estimates.rows(SurveyEstimateColumns.in(catches.unit, LOGS));
    TableRows parts = estimates.rows(SurveyEstimateColumns.in(catches.unit, STRATA_LOGS));
    for (TreatedCruise survey : large.treated) {
      whole.add(logs(survey, List.of(), survey.design()));
      survey
          .cruise()
          .sampled()
          .forEach(
              part ->
                  parts.add(
                      logs(
                          survey,
                          List.of(part.name()),
                          cruises.design(List.of(part.keeping(survey::keeps))))));
    }
    result
        .table(whole)
        .table(parts)
        .remark(
            "Means are transformed back from logarithms, and do not estimate the arithmetic mean;"
                + " nor do their totals estimate the stock.");
  }

  private Cell[] logs(TreatedCruise survey, List<Cell> keys, SurveyDesign design) {
    StratifiedMean of = design.mean(estimates.estimator.logs(survey.of(catches::of)));
    DoubleStream back =
        Stream.of(LogBackTransform.values())
            .mapToDouble(way -> way.of(of.mean(), of.variance(), estimates.constant));
    return SurveyEstimateColumns.row(
        survey.cruise(),
        keys,
        Stream.of(
                DoubleStream.of(of.mean(), of.se()),
                back,
                DoubleStream.of(design.mean(survey.of(catches::of)).mean()))
            .flatMapToDouble(some -> some)
            .toArray());
  }

  private void delta(Result.Builder result) {
    TableRows rows = estimates.rows(SurveyEstimateColumns.in(catches.unit, DELTA));
    for (TreatedCruise survey : large.treated) {
      for (StrataTable.Part part : survey.cruise().sampled()) {
        double[] own = survey.of(part, catches::of);
        MeanAndVariance delta = MeanAndVariance.delta(own);
        MeanAndVariance plain = MeanAndVariance.of(own);
        rows.add(
            SurveyEstimateColumns.row(
                survey.cruise(),
                List.of(part.name()),
                own.length,
                (double) Arrays.stream(own).filter(y -> y > 0).count(),
                delta.mean(),
                Math.sqrt(delta.variance()),
                plain.mean(),
                100 * SurveyEstimateColumns.ratio(delta.variance(), plain.variance())));
      }
    }
    result
        .table(rows)
        .remark(
            "The delta estimator holds only if the catches that are not 0 are lognormal, which a"
                + " few sets in a stratum cannot show.");
  }
}
