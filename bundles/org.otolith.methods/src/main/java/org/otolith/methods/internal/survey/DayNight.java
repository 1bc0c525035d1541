package org.otolith.methods.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.internal.survey.Design;
import org.otolith.core.internal.survey.LengthComparison;
import org.otolith.core.internal.survey.StratifiedMean;
import org.otolith.data.internal.problem.Problems;
import org.otolith.data.internal.problem.Wording;
import org.otolith.data.internal.table.Cell;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.figure.Axis;
import org.otolith.engine.internal.figure.Layer;
import org.otolith.engine.internal.figure.Panel;
import org.otolith.engine.internal.figure.Point;
import org.otolith.engine.internal.method.Progress;
import org.otolith.engine.internal.result.ColumnSpec;
import org.otolith.engine.internal.result.FigureSpec;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.result.Rows;
import org.otolith.engine.internal.result.TableSpec;
import org.otolith.methods.internal.frequency.Frequencies;
import org.otolith.methods.internal.output.Panels;
import org.otolith.methods.internal.records.ColumnName;
import org.otolith.methods.internal.records.Distinct;

/** Day against night, at the stations that were fished at both times. */
final class DayNight {
  private static final List<ColumnSpec> PAIR =
      List.of(
          ColumnSpec.value("day", Unit.FISH),
          ColumnSpec.value("day_se", Unit.FISH),
          ColumnSpec.value("night", Unit.FISH),
          ColumnSpec.value("night_se", Unit.FISH),
          ColumnSpec.value("ratio"),
          ColumnSpec.value("ratio_se"),
          ColumnSpec.value("stations"));
  static final TableSpec WHOLE =
      table("day_night", "Day against night", "Means per standard tow, and day over night.");
  static final TableSpec STRATA =
      table(
          "day_night_strata",
          "Day against night by stratum",
          "The same in each stratum.",
          ColumnSpec.key("stratum"));
  static final TableSpec AT_LENGTH =
      table(
          "day_night_at_length",
          "Day against night by length",
          "The same at each length.",
          Frequencies.LENGTH_KEY);
  static final TableSpec AT_AGE =
      table(
          "day_night_at_age", "Day against night by age", "The same at each age.", ColumnSpec.AGE);
  static final TableSpec TEST =
      TableSpec.of(
              "day_night_test",
              "Test of the length distributions",
              "The Kolmogorov-Smirnov distance between the stratified distributions. p_fish is the"
                  + " usual asymptotic p, which takes the measured fish as independent and so is"
                  + " too small for fish that school. p_stations does not: it is the share of the"
                  + " ways of swapping day and night at each station that give as large a distance,"
                  + " of all ways up to ten stations and otherwise of 1000 with a fixed seed.",
              ColumnSpec.value("day_measured"),
              ColumnSpec.value("night_measured"),
              ColumnSpec.value("distance"),
              ColumnSpec.value("p_fish"),
              ColumnSpec.value("p_stations"))
          .opened();
  static final FigureSpec FIGURE =
      FigureSpec.of(
          "day_night",
          "Lengths by day and by night",
          "The mean per standard tow in the last four surveys that compare them.");
  private static final int DRAWN = 4;

  private record Station(List<Integer> day, List<Integer> night) {}

  /** The strata of one survey that have pairs, whose sets are positions among all the stations. */
  private record Paired(Cruise cruise, Map<Cell, Design.Stratum> strata) {
    List<Integer> stations() {
      return strata.values().stream().flatMap(one -> one.sets().stream()).toList();
    }
  }

  private final Cruises cruises;
  private final List<Station> stations = new ArrayList<>();
  private final List<Paired> surveys = new ArrayList<>();

  DayNight(ColumnName station, Daylight light, Tows tows, Cruises cruises, Problems problems) {
    this.cruises = cruises;
    Distinct names = new Distinct(tows.records, List.of(tows.records.column(station)), problems);
    for (Cruise cruise : cruises.all) {
      Map<String, List<Integer>> byStratum =
          cruise
              .group()
              .rows()
              .boxed()
              .collect(Collectors.groupingBy(set -> tows.stratum.cell(set).key()));
      Map<Cell, Design.Stratum> strata = new LinkedHashMap<>();
      for (Strata.Part part : cruise.strata()) {
        int first = stations.size();
        byStratum.getOrDefault(part.name().key(), List.of()).stream()
            .collect(Collectors.groupingBy(names::of, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                sets ->
                    new Station(
                        sets.stream().filter(set -> light.is(Daylight.Use.DAY, set)).toList(),
                        sets.stream().filter(set -> light.is(Daylight.Use.NIGHT, set)).toList()))
            .filter(one -> !one.day.isEmpty() && !one.night.isEmpty())
            .forEach(stations::add);
        if (stations.size() > first) {
          strata.put(
              part.name(),
              new Design.Stratum(
                  part.size(), IntStream.range(first, stations.size()).boxed().toList()));
        }
      }
      if (!strata.isEmpty()) {
        surveys.add(new Paired(cruise, strata));
      }
    }
    if (surveys.isEmpty()) {
      problems.error(
          "too-few-data",
          station.place(),
          "no station was fished both by day and by night; check that this column names the place"
              + " and not the set");
    }
  }

  private static TableSpec table(String name, String title, String help, ColumnSpec... keys) {
    return new TableSpec(name, title, help, PAIR, false, true).after(List.of(keys));
  }

  private IntToDoubleFunction at(
      Function<Station, List<Integer>> period, IntToDoubleFunction caught) {
    return station ->
        period.apply(stations.get(station)).stream()
            .mapToDouble(caught::applyAsDouble)
            .average()
            .orElseThrow();
  }

  private Design design(Paired survey) {
    return cruises.design(List.copyOf(survey.strata.values()));
  }

  private Cell[] row(
      Cruise cruise, List<Cell> keys, Design design, int count, IntToDoubleFunction caught) {
    IntToDoubleFunction byDay = at(Station::day, caught);
    IntToDoubleFunction byNight = at(Station::night, caught);
    StratifiedMean day = design.mean(byDay);
    StratifiedMean night = design.mean(byNight);
    double ratio = Estimates.ratio(day.mean(), night.mean());
    double se =
        Double.isNaN(ratio)
            ? ratio
            : design
                    .mean(
                        station ->
                            byDay.applyAsDouble(station) - ratio * byNight.applyAsDouble(station))
                    .se()
                / night.mean();
    return Estimates.row(
        cruise, keys, day.mean(), day.se(), night.mean(), night.se(), ratio, se, count);
  }

  void report(
      Catches catches, Optional<Compositions.Aged> aged, Progress progress, Result.Builder result) {
    Rows whole = Estimates.in(catches.unit, WHOLE).after(cruises.keys).rows();
    Rows strata = Estimates.in(catches.unit, STRATA).after(cruises.keys).rows();
    List<String> lone = new ArrayList<>();
    for (Paired survey : surveys) {
      whole.add(
          row(survey.cruise, List.of(), design(survey), survey.stations().size(), catches::of));
      survey.strata.forEach(
          (name, own) -> {
            strata.add(
                row(
                    survey.cruise,
                    List.of(name),
                    cruises.design(List.of(own)),
                    own.sets().size(),
                    catches::of));
            if (own.sets().size() == 1) {
              lone.add(name.written() + survey.cruise.where());
            }
          });
    }
    result
        .table(whole)
        .table(strata)
        .remark(
            "Day and night are compared at "
                + Wording.count(stations.size(), "station")
                + ", over the strata that have such stations."
                + (lone.isEmpty()
                    ? ""
                    : " Stratum " + Wording.list(lone) + " has only one, and follows single_set."));
    catches.lengths.ifPresent(
        fish -> {
          classes(
              AT_LENGTH, fish.lengths, length -> set -> fish.at(length, set), any -> true, result);
          test(fish, progress, result);
        });
    aged.ifPresent(
        own ->
            classes(
                AT_AGE,
                own.ages,
                age -> set -> own.atAge[age][set],
                survey ->
                    survey
                        .cruise
                        .group()
                        .rows()
                        .anyMatch(
                            set ->
                                IntStream.range(0, own.ages.size())
                                    .anyMatch(age -> own.atAge[age][set] > 0)),
                result));
  }

  private void classes(
      TableSpec spec,
      List<Cell> classes,
      IntFunction<IntToDoubleFunction> caught,
      Predicate<Paired> known,
      Result.Builder result) {
    Rows rows = spec.after(cruises.keys).rows();
    for (Paired survey : surveys.stream().filter(known).toList()) {
      Design design = design(survey);
      int count = survey.stations().size();
      IntStream.range(0, classes.size())
          .forEach(
              i ->
                  rows.add(
                      row(survey.cruise, List.of(classes.get(i)), design, count, caught.apply(i))));
    }
    result.table(rows);
  }

  private void test(Compositions fish, Progress progress, Result.Builder result) {
    Rows rows = TEST.after(cruises.keys).rows();
    List<Panel> panels = new ArrayList<>();
    for (Paired survey : surveys) {
      progress.poll();
      double[][] day = weighted(survey, Station::day, fish);
      double[][] night = weighted(survey, Station::night, fish);
      double dayFish = measured(survey, Station::day, fish);
      double nightFish = measured(survey, Station::night, fish);
      LengthComparison test =
          LengthComparison.of(day, night, dayFish, nightFish)
              .orElse(new LengthComparison(Double.NaN, Double.NaN, Double.NaN));
      rows.add(
          Estimates.row(
              survey.cruise,
              List.of(),
              dayFish,
              nightFish,
              test.distance(),
              test.byFish(),
              test.byStation()));
      panels.add(
          Panel.of(
              survey.cruise.group().label(),
              Panels.LENGTH,
              Axis.fromZero("Mean per tow", Unit.FISH),
              line("Day", day, fish),
              line("Night", night, fish)));
    }
    result.table(rows).figure(FIGURE, Panels.last(DRAWN, panels));
  }

  private double[][] weighted(
      Paired survey, Function<Station, List<Integer>> period, Compositions fish) {
    Design design = design(survey);
    return survey.stations().stream()
        .map(
            station ->
                IntStream.range(0, fish.lengths.size())
                    .mapToDouble(
                        length ->
                            design.weight(station)
                                * at(period, set -> fish.at(length, set)).applyAsDouble(station))
                    .toArray())
        .toArray(double[][]::new);
  }

  private double measured(
      Paired survey, Function<Station, List<Integer>> period, Compositions fish) {
    return survey.stations().stream()
        .flatMap(station -> period.apply(stations.get(station)).stream())
        .mapToDouble(fish::measured)
        .sum();
  }

  private static Layer line(String label, double[][] weighted, Compositions fish) {
    return Layer.of(
        Layer.Mark.LINE,
        label,
        IntStream.range(0, fish.lengths.size())
            .mapToObj(
                i ->
                    new Point(
                        fish.lengths.get(i).number(),
                        Arrays.stream(weighted).mapToDouble(station -> station[i]).sum()))
            .toList());
  }
}
