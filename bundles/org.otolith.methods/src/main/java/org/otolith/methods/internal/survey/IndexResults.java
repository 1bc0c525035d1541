package org.otolith.methods.internal.survey;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.core.internal.survey.BackTransform;
import org.otolith.core.internal.survey.Design;
import org.otolith.core.internal.survey.Moments;
import org.otolith.core.internal.survey.StratifiedMean;
import org.otolith.core.internal.survey.SurveyEstimator;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.Groups;

/** The index of each survey, and its strata. */
final class IndexResults {

  static final TableSpec INDEX =
      Estimates.table(
          TableSpec.of(
              "index",
              "Survey index",
              "The mean per standard tow and the total, with the share of the area that they stand"
                  + " for."),
          Unit.FISH,
          ColumnSpec.value("cv", Unit.PERCENT),
          ColumnSpec.value("sets"),
          ColumnSpec.value("strata"),
          ColumnSpec.value("coverage", Unit.PERCENT));
  static final TableSpec STRATA =
      TableSpec.of(
              "strata",
              "Strata",
              "Arithmetic means, with the variance between sets.",
              ColumnSpec.key("stratum"),
              ColumnSpec.value("sets"),
              ColumnSpec.value("units"),
              ColumnSpec.value("sum", Unit.FISH),
              ColumnSpec.value("mean", Unit.FISH),
              ColumnSpec.value("variance"),
              ColumnSpec.value("total", Unit.THOUSANDS))
          .opened();
  static final TableSpec LOGS =
      TableSpec.of(
              "logs",
              "Logarithms",
              "Under the log estimator: the mean of ln(y + C), and each way back from it.",
              ColumnSpec.value("log_mean"),
              ColumnSpec.value("log_se"),
              ColumnSpec.value("geometric", Unit.FISH),
              ColumnSpec.value("less_constant", Unit.FISH),
              ColumnSpec.value("corrected", Unit.FISH),
              ColumnSpec.value("arithmetic", Unit.FISH))
          .opened();
  static final TableSpec STRATA_LOGS =
      new TableSpec(
          "strata_logs",
          "Logarithms by stratum",
          "The same for each stratum.",
          LOGS.after(List.of(ColumnSpec.key("stratum"))).columns(),
          false,
          true);
  static final TableSpec DELTA =
      TableSpec.of(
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
              ColumnSpec.value("efficiency", Unit.PERCENT))
          .opened();
  static final FigureSpec FIGURE =
      FigureSpec.of(
          "index",
          "Survey index",
          "The mean per standard tow, with its limits. A lower limit below 0 is drawn at 0.");

  private final Cruises cruises;
  private final Catches catches;
  private final Estimates estimates;
  private final LargeSets large;

  IndexResults(Cruises cruises, Catches catches, Estimates estimates, LargeSets large) {
    this.cruises = cruises;
    this.catches = catches;
    this.estimates = estimates;
    this.large = large;
  }

  private SurveyEstimator.PerTow estimate(Treated survey) {
    return estimates.estimator.of(survey.design(), survey.of(catches::of));
  }

  void index(Result.Builder result) {
    Rows rows = estimates.rows(Estimates.in(catches.unit, INDEX));
    Map<Groups.Group, SurveyEstimator.PerTow> means = new HashMap<>();
    for (Treated survey : large.treated) {
      Cruise cruise = survey.cruise();
      SurveyEstimator.PerTow of = estimate(survey);
      means.put(cruise.group(), of);
      rows.add(
          estimates.row(
              cruise,
              survey.design(),
              List.of(),
              of,
              catches.unit,
              100 * Estimates.ratio(of.se(), of.mean()),
              (double) cruise.sets().filter(survey::keeps).count(),
              cruise.sampled().size(),
              100 * cruise.coverage(survey.design())));
    }
    result
        .table(rows)
        .status(
            Wording.count(cruises.all.stream().flatMapToInt(Cruise::sets).count(), "set")
                + large.status());
    long negative = means.values().stream().filter(of -> of.lower() < 0).count();
    if (negative > 0) {
      result.remark(
          "The lower limit is below 0"
              + (means.size() > 1 ? " in " + Wording.count(negative, "survey") : "")
              + ". It is kept, and shows that the catches are too skewed for t limits.");
    }
    List<Panel> panels =
        cruises.series().stream()
            .filter(series -> series.size() > 1)
            .limit(Panels.MOST)
            .map(
                series ->
                    panel(
                        series,
                        cruise ->
                            means.getOrDefault(cruise.group(), SurveyEstimator.PerTow.UNKNOWN)))
            .toList();
    if (!panels.isEmpty()) {
      result.figure(FIGURE, panels);
    }
  }

  private Panel panel(List<Cruise> series, Function<Cruise, SurveyEstimator.PerTow> of) {
    return Panel.of(
        series.get(0).series(),
        Axis.YEAR,
        Axis.fromZero("Mean per tow", catches.unit),
        Layer.of(
            Layer.Mark.LINE,
            "Index",
            series.stream().map(one -> new Point(one.year(), of.apply(one).mean())).toList()),
        Layer.of(
            Layer.Mark.WHISKERS,
            "",
            series.stream()
                .filter(one -> !Double.isNaN(of.apply(one).se()))
                .map(
                    one ->
                        new Point(
                            one.year(), Math.max(0, of.apply(one).lower()), of.apply(one).upper()))
                .toList()),
        Layer.of(
            Layer.Mark.POINTS,
            large.otherWayLabel(),
            series.stream()
                .filter(large::any)
                .map(one -> new Point(one.year(), estimate(large.otherWay(one)).mean()))
                .toList()));
  }

  void strata(Result.Builder result) {
    Rows rows = estimates.rows(Estimates.in(catches.unit, STRATA));
    for (Treated survey : large.treated) {
      for (Strata.Part part : survey.cruise().sampled()) {
        double[] own = survey.of(part, catches::of);
        Moments of = Moments.of(own);
        rows.add(
            Estimates.row(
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
    if (estimates.form == SurveyEstimator.Form.LOG) {
      logs(result);
    } else if (estimates.form == SurveyEstimator.Form.DELTA) {
      delta(result);
    }
  }

  private void logs(Result.Builder result) {
    Rows whole = estimates.rows(Estimates.in(catches.unit, LOGS));
    Rows parts = estimates.rows(Estimates.in(catches.unit, STRATA_LOGS));
    for (Treated survey : large.treated) {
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

  private Cell[] logs(Treated survey, List<Cell> keys, Design design) {
    StratifiedMean of = design.mean(estimates.estimator.logs(survey.of(catches::of)));
    DoubleStream back =
        Stream.of(BackTransform.values())
            .mapToDouble(way -> way.of(of.mean(), of.variance(), estimates.constant));
    return Estimates.row(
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
    Rows rows = estimates.rows(Estimates.in(catches.unit, DELTA));
    for (Treated survey : large.treated) {
      for (Strata.Part part : survey.cruise().sampled()) {
        double[] own = survey.of(part, catches::of);
        Moments delta = Moments.delta(own);
        Moments plain = Moments.of(own);
        rows.add(
            Estimates.row(
                survey.cruise(),
                List.of(part.name()),
                own.length,
                (double) Arrays.stream(own).filter(y -> y > 0).count(),
                delta.mean(),
                Math.sqrt(delta.variance()),
                plain.mean(),
                100 * Estimates.ratio(delta.variance(), plain.variance())));
      }
    }
    result
        .table(rows)
        .remark(
            "The delta estimator holds only if the catches that are not 0 are lognormal, which a"
                + " few sets in a stratum cannot show.");
  }
}
