package org.otolith.methods.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.core.internal.survey.Moments;
import org.otolith.core.internal.survey.SurveyEstimator;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.frequency.Frequencies;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.Groups;
import org.otolith.methods.internal.sampling.KeyGaps;

/** The estimates at each length and age. */
final class AtSize {
  static final Setting<Boolean> BY_STRATUM =
      Setting.withDefault(
          "by_stratum",
          Types.FLAG,
          new Value.Flag(false),
          "Whether lengths and ages are given for each stratum too.");
  static final TableSpec AT_LENGTH =
      Estimates.table(
          TableSpec.of(
              "at_length",
              "Numbers at length",
              "Each length is estimated as a catch of its own.",
              Frequencies.LENGTH_KEY),
          Unit.FISH);
  static final TableSpec ALL_LENGTHS =
      Estimates.table(
          TableSpec.of(
              "all_lengths",
              "All lengths",
              "From each set's sum over its lengths, since their variances do not add up."),
          Unit.FISH);
  static final TableSpec AT_AGE =
      Estimates.table(
          TableSpec.of(
              "at_age",
              "Numbers at age",
              "Each age likewise. Its mean or total is an index for fleet(...).",
              ColumnSpec.AGE),
          Unit.FISH);
  static final TableSpec UNAGED =
      Estimates.table(
          TableSpec.of(
              "unaged",
              "Fish of unknown age",
              "Those at lengths without otoliths. They are in all_lengths, and in no age."),
          Unit.FISH);
  static final TableSpec STRATA_AT_LENGTH =
      byStratum(
          "strata_at_length",
          "Numbers at length by stratum",
          "With by_stratum. Arithmetic means, with the variance between sets.",
          Frequencies.LENGTH_KEY);
  static final TableSpec STRATA_AT_AGE =
      byStratum(
          "strata_at_age",
          "Numbers at age by stratum",
          "Likewise, with the age unknown last.",
          ColumnSpec.AGE);
  static final FigureSpec LENGTHS =
      FigureSpec.of(
          "at_length", "Numbers at length", "The mean per standard tow in the last four surveys.");
  static final FigureSpec AGES =
      FigureSpec.of(
          "at_age",
          "Numbers at age",
          "The mean per standard tow. Over several years it is the area of a bubble, and a year"
              + " class runs diagonally.");
  private static final int YEARS_DRAWN = 4;

  private final Cruises cruises;
  private final Estimates estimates;
  private final List<Treated> surveys;
  private final boolean byStratum;

  AtSize(Settings step, Cruises cruises, Estimates estimates, List<Treated> surveys) {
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
  private double add(Rows rows, Treated survey, List<Cell> keys, IntToDoubleFunction caught) {
    SurveyEstimator.PerTow of = estimates.estimator.of(survey.design(), survey.of(caught));
    rows.add(estimates.row(survey.cruise(), survey.design(), keys, of, Unit.FISH));
    return of.mean();
  }

  void lengths(Compositions fish, Progress progress, Result.Builder result) {
    Rows rows = estimates.rows(AT_LENGTH);
    Rows all = estimates.rows(ALL_LENGTHS);
    Map<Groups.Group, List<Point>> points = new HashMap<>();
    for (Treated survey : surveys) {
      progress.poll();
      add(all, survey, List.of(), fish::total);
      List<Point> own = new ArrayList<>();
      for (int i = 0; i < fish.lengths.size(); i++) {
        int length = i;
        own.add(
            new Point(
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
                    new Panel(
                        series.get(0).series(),
                        Panels.LENGTH,
                        Axis.fromZero("Mean per tow", Unit.FISH),
                        Panels.last(YEARS_DRAWN, series).stream()
                            .map(
                                one ->
                                    Layer.of(
                                        Layer.Mark.LINE,
                                        series.size() > 1 ? Numbers.exact(one.year()) : "",
                                        points.getOrDefault(one.group(), List.of())))
                            .toList())));
    strata(STRATA_AT_LENGTH, surveys, fish.lengths, length -> set -> fish.at(length, set), result);
  }

  void ages(Compositions fish, Compositions.Aged aged, Result.Builder result) {
    Rows rows = estimates.rows(AT_AGE);
    Rows unaged = estimates.rows(UNAGED);
    KeyGaps gaps = new KeyGaps(cruises.keys);
    Map<Groups.Group, List<Point>> points = new HashMap<>();
    List<Treated> known = new ArrayList<>();
    for (Treated survey : surveys) {
      Cruise cruise = survey.cruise();
      add(unaged, survey, List.of(), set -> aged.atAge[aged.ages.size()][set]);
      if (!gaps.add(cruise.group(), gaps(survey, fish, aged))) {
        aged.ages.forEach(
            age ->
                rows.add(
                    estimates.row(
                        cruise,
                        survey.design(),
                        List.of(age),
                        SurveyEstimator.PerTow.UNKNOWN,
                        Unit.FISH)));
        continue;
      }
      known.add(survey);
      List<Point> own = new ArrayList<>();
      for (int age = 0; age < aged.ages.size(); age++) {
        double[] caught = aged.atAge[age];
        own.add(
            new Point(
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
    gaps.report(Compositions.KEY, result);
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

  private static Panel atAge(List<Cruise> series, List<Point> bubbles) {
    String title = series.get(0).series();
    return series.size() > 1
        ? Panel.of(title, Axis.YEAR, Axis.AGE, Layer.bubbles(Unit.FISH, bubbles))
        : Panel.of(
            title,
            Axis.AGE,
            Axis.fromZero("Mean per tow", Unit.FISH),
            Layer.of(
                Layer.Mark.BARS,
                "",
                bubbles.stream().map(one -> new Point(one.y(), one.size())).toList()));
  }

  private static Map<KeyGaps.Gap, Double> gaps(
      Treated survey, Compositions fish, Compositions.Aged aged) {
    IntToDoubleFunction weight = survey.of(survey.design()::weight);
    int[] sets = survey.cruise().sets().filter(survey::keeps).toArray();
    double all =
        Arrays.stream(sets).mapToDouble(set -> weight.applyAsDouble(set) * fish.total(set)).sum();
    Map<KeyGaps.Gap, Double> shares = new HashMap<>();
    for (int set : sets) {
      aged.gaps
          .getOrDefault(set, Map.of())
          .forEach(
              (gap, number) ->
                  shares.merge(gap, weight.applyAsDouble(set) * number / all, Double::sum));
    }
    return shares;
  }

  private List<Panel> panels(Function<List<Cruise>, Panel> panel) {
    return cruises.series().stream().limit(Panels.MOST).map(panel).toList();
  }

  private void strata(
      TableSpec spec,
      List<Treated> some,
      List<Cell> classes,
      IntFunction<IntToDoubleFunction> caught,
      Result.Builder result) {
    if (!byStratum) {
      return;
    }
    Rows rows = estimates.rows(spec);
    for (Treated survey : some) {
      for (Strata.Part part : survey.cruise().sampled()) {
        for (int i = 0; i < classes.size(); i++) {
          Moments of = Moments.of(survey.of(part, caught.apply(i)));
          rows.add(
              Estimates.row(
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
