package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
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
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.MeanAndVariance;
import org.otolith.core.internal.observations.survey.MeanPerTowEstimator;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups;
import org.otolith.methods.internal.shared.sampling.AgeLengthKeyGaps;

/** The estimates at each length and age. */
final class IndexAtLengthAndAge {
  static final Declarations DECLARED = new Declarations();

  static final Setting<Boolean> BY_STRATUM =
      DECLARED.flag(
          "by_stratum", false, "Whether lengths and ages are given for each stratum too.");
  static final TableSpec AT_LENGTH =
      DECLARED.add(
          SurveyEstimateColumns.table(
              TableSpec.of(
                  "at_length",
                  "Numbers at length",
                  "Each length is estimated as a catch of its own.",
                  FrequencySeries.LENGTH_KEY),
              Unit.FISH));
  static final TableSpec ALL_LENGTHS =
      DECLARED.add(
          SurveyEstimateColumns.table(
              TableSpec.of(
                  "all_lengths",
                  "All lengths",
                  "From each set's sum over its lengths, since their variances do not add up."),
              Unit.FISH));
  static final TableSpec AT_AGE =
      DECLARED.add(
          SurveyEstimateColumns.table(
              TableSpec.of(
                  "at_age",
                  "Numbers at age",
                  "Each age likewise. Its mean or total is an index for fleet(...).",
                  ColumnSpec.AGE),
              Unit.FISH));
  static final TableSpec UNAGED =
      DECLARED.add(
          SurveyEstimateColumns.table(
              TableSpec.of(
                  "unaged",
                  "Fish of unknown age",
                  "Those at lengths without otoliths. They are in all_lengths, and in no age."),
              Unit.FISH));
  static final TableSpec STRATA_AT_LENGTH =
      DECLARED.add(
          byStratum(
              "strata_at_length",
              "Numbers at length by stratum",
              "With by_stratum. Arithmetic means, with the variance between sets.",
              FrequencySeries.LENGTH_KEY));
  static final TableSpec STRATA_AT_AGE =
      DECLARED.add(
          byStratum(
              "strata_at_age",
              "Numbers at age by stratum",
              "Likewise, with the age unknown last.",
              ColumnSpec.AGE));
  static final FigureSpec LENGTHS =
      DECLARED.figure(
          "at_length", "Numbers at length", "The mean per standard tow in the last four surveys.");
  static final FigureSpec AGES =
      DECLARED.figure(
          "at_age",
          "Numbers at age",
          "The mean per standard tow. Over several years it is the area of a bubble, and a year"
              + " class runs diagonally.");
  private static final int YEARS_DRAWN = 4;

  private final SurveyCruises cruises;
  private final SurveyEstimateColumns estimates;
  private final List<TreatedCruise> surveys;
  private final boolean byStratum;

  IndexAtLengthAndAge(
      Settings step,
      SurveyCruises cruises,
      SurveyEstimateColumns estimates,
      List<TreatedCruise> surveys) {
    this.cruises = cruises;
    this.estimates = estimates;
    this.surveys = surveys;
    byStratum = step.get(BY_STRATUM);
  }

  private static TableSpec byStratum(String name, String title, String help, ColumnSpec key) {
    return TableSpec.of(
            name,
            title,
            help,
            ColumnSpec.key("stratum"),
            key,
            ColumnSpec.value("mean", Unit.FISH),
            ColumnSpec.value("variance"),
            ColumnSpec.value("total", Unit.THOUSANDS))
        .opened();
  }

  /** Adds one row, and gives its mean. */
  private double add(
      TableRows rows, TreatedCruise survey, List<Cell> keys, IntToDoubleFunction caught) {
    MeanPerTowEstimator.PerTow of = estimates.estimator.of(survey.design(), survey.of(caught));
    rows.add(estimates.row(survey.cruise(), survey.design(), keys, of, Unit.FISH));
    return of.mean();
  }

  void lengths(SetCompositions fish, Progress progress, Result.Builder result) {
    TableRows rows = estimates.rows(AT_LENGTH);
    TableRows all = estimates.rows(ALL_LENGTHS);
    Map<RecordGroups.Group, List<PlotPoint>> points = new HashMap<>();
    for (TreatedCruise survey : surveys) {
      progress.poll();
      add(all, survey, List.of(), fish::total);
      List<PlotPoint> own = new ArrayList<>();
      for (int i = 0; i < fish.lengths.size(); i++) {
        int length = i;
        own.add(
            new PlotPoint(
                fish.lengths.get(i).number(),
                add(rows, survey, List.of(fish.lengths.get(i)), set -> fish.at(length, set))));
      }
      points.put(survey.cruise().group(), own);
    }
    result
        .table(rows)
        .table(all)
        .figure(
            LENGTHS,
            panels(
                series ->
                    new PlotPanel(
                        series.get(0).series(),
                        CommonPanels.LENGTH,
                        Axis.fromZero("Mean per tow", Unit.FISH),
                        CommonPanels.last(YEARS_DRAWN, series).stream()
                            .map(
                                one ->
                                    Mark.LINE.of(
                                        series.size() > 1 ? NumberText.exact(one.year()) : "",
                                        points.getOrDefault(one.group(), List.of())))
                            .toList())));
    strata(STRATA_AT_LENGTH, surveys, fish.lengths, length -> set -> fish.at(length, set), result);
  }

  void ages(SetCompositions fish, SetCompositions.Aged aged, Result.Builder result) {
    TableRows rows = estimates.rows(AT_AGE);
    TableRows unaged = estimates.rows(UNAGED);
    AgeLengthKeyGaps gaps = new AgeLengthKeyGaps(cruises.keys);
    Map<RecordGroups.Group, List<PlotPoint>> points = new HashMap<>();
    List<TreatedCruise> known = new ArrayList<>();
    for (TreatedCruise survey : surveys) {
      SurveyCruise cruise = survey.cruise();
      add(unaged, survey, List.of(), set -> aged.atAge[aged.ages.size()][set]);
      if (!gaps.add(cruise.group(), gaps(survey, fish, aged))) {
        aged.ages.forEach(
            age ->
                rows.add(
                    estimates.row(
                        cruise,
                        survey.design(),
                        List.of(age),
                        MeanPerTowEstimator.PerTow.UNKNOWN,
                        Unit.FISH)));
        continue;
      }
      known.add(survey);
      List<PlotPoint> own = new ArrayList<>();
      for (int age = 0; age < aged.ages.size(); age++) {
        double[] caught = aged.atAge[age];
        own.add(
            new PlotPoint(
                cruise.year(),
                aged.ages.get(age).number(),
                add(rows, survey, List.of(aged.ages.get(age)), set -> caught[set])));
      }
      points.put(cruise.group(), own);
    }
    result
        .table(rows)
        .table(unaged)
        .remark("The key is taken as exact, so the errors at age are those of the sets alone.");
    gaps.report(SetCompositions.KEY, result);
    if (!known.isEmpty()) {
      result.figure(
          AGES,
          panels(
              series ->
                  atAge(
                      series,
                      series.stream()
                          .flatMap(one -> points.getOrDefault(one.group(), List.of()).stream())
                          .toList())));
    }
    strata(
        STRATA_AT_AGE,
        known,
        Stream.concat(aged.ages.stream(), Stream.of(Cell.of("unknown"))).toList(),
        age -> set -> aged.atAge[age][set],
        result);
  }

  private static PlotPanel atAge(List<SurveyCruise> series, List<PlotPoint> bubbles) {
    String title = series.get(0).series();
    return series.size() > 1
        ? PlotPanel.of(title, Axis.YEAR, Axis.AGE, PlotLayer.bubbles(Unit.FISH, bubbles))
        : PlotPanel.of(
            title,
            Axis.AGE,
            Axis.fromZero("Mean per tow", Unit.FISH),
            Mark.BARS.of("", bubbles, one -> one.y(), one -> one.size()));
  }

  private static Map<AgeLengthKeyGaps.Gap, Double> gaps(
      TreatedCruise survey, SetCompositions fish, SetCompositions.Aged aged) {
    IntToDoubleFunction weight = survey.of(survey.design()::weight);
    int[] sets = survey.cruise().sets().filter(survey::keeps).toArray();
    double all =
        Arrays.stream(sets).mapToDouble(set -> weight.applyAsDouble(set) * fish.total(set)).sum();
    Map<AgeLengthKeyGaps.Gap, Double> shares = new HashMap<>();
    for (int set : sets) {
      aged.gaps
          .getOrDefault(set, Map.of())
          .forEach(
              (gap, number) ->
                  shares.merge(gap, weight.applyAsDouble(set) * number / all, Double::sum));
    }
    return shares;
  }

  private List<PlotPanel> panels(Function<List<SurveyCruise>, PlotPanel> panel) {
    return cruises.series().stream().limit(CommonPanels.MOST).map(panel).toList();
  }

  private void strata(
      TableSpec spec,
      List<TreatedCruise> some,
      List<Cell> classes,
      IntFunction<IntToDoubleFunction> caught,
      Result.Builder result) {
    if (!byStratum) {
      return;
    }
    TableRows rows = estimates.rows(spec);
    for (TreatedCruise survey : some) {
      for (StrataTable.Part part : survey.cruise().sampled()) {
        for (int i = 0; i < classes.size(); i++) {
          MeanAndVariance of = MeanAndVariance.of(survey.of(part, caught.apply(i)));
          rows.add(
              SurveyEstimateColumns.row(
                  survey.cruise(),
                  List.of(part.name(), classes.get(i)),
                  of.mean(),
                  of.betweenSets(),
                  of.mean() * estimates.raising(part.size(), Unit.FISH)));
        }
      }
    }
    result.table(rows);
  }
}
