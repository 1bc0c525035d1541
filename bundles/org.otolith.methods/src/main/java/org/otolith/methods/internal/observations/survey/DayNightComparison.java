package org.otolith.methods.internal.observations.survey;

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
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.figure.PlotPoint;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Progress;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.DayNightLengthTest;
import org.otolith.core.internal.observations.survey.StratifiedMean;
import org.otolith.core.internal.observations.survey.SurveyDesign;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.FrequencySeries;

/** Day against night, at the stations that were fished at both times. */
final class DayNightComparison {
  private static final List<ColumnSpec> PAIR =
      List.of(
          ColumnSpec.value("day", Unit.FISH),
          ColumnSpec.value("day_se", Unit.FISH),
          ColumnSpec.value("night", Unit.FISH),
          ColumnSpec.value("night_se", Unit.FISH),
          ColumnSpec.value("ratio"),
          ColumnSpec.value("ratio_se"),
          ColumnSpec.value("stations"));
  static final Declarations DECLARED = new Declarations();

  static final TableSpec WHOLE =
      DECLARED.add(
          table("day_night", "Day against night", "Means per standard tow, and day over night."));
  static final TableSpec STRATA =
      DECLARED.add(
          table(
              "day_night_strata",
              "Day against night by stratum",
              "The same in each stratum.",
              ColumnSpec.key("stratum")));
  static final TableSpec AT_LENGTH =
      DECLARED.add(
          table(
              "day_night_at_length",
              "Day against night by length",
              "The same at each length.",
              FrequencySeries.LENGTH_KEY));
  static final TableSpec AT_AGE =
      DECLARED.add(
          table(
              "day_night_at_age",
              "Day against night by age",
              "The same at each age.",
              ColumnSpec.AGE));
  static final TableSpec TEST =
      DECLARED.openTable(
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
          ColumnSpec.value("p_stations"));
  static final FigureSpec FIGURE =
      DECLARED.figure(
          "day_night",
          "Lengths by day and by night",
          "The mean per standard tow in the last four surveys that compare them.");
  private static final int DRAWN = 4;

  private record Station(List<Integer> day, List<Integer> night) {}

  /** The strata of one survey that have pairs, whose sets are positions among all the stations. */
  private record Paired(SurveyCruise cruise, Map<Cell, SurveyDesign.Stratum> strata) {
    List<Integer> stations() {
      return strata.values().stream().flatMap(one -> one.sets().stream()).toList();
    }
  }

  private final SurveyCruises cruises;
  private final List<Station> stations = new ArrayList<>();
  private final List<Paired> surveys = new ArrayList<>();

  DayNightComparison(
      ColumnName station,
      DayNightClassification light,
      SurveySets tows,
      SurveyCruises cruises,
      Problems problems) {
    this.cruises = cruises;
    DistinctCombinations names =
        new DistinctCombinations(tows.records, List.of(tows.records.column(station)), problems);
    for (SurveyCruise cruise : cruises.all) {
      Map<String, List<Integer>> byStratum =
          cruise
              .group()
              .rows()
              .boxed()
              .collect(Collectors.groupingBy(set -> tows.stratum.cell(set).key()));
      Map<Cell, SurveyDesign.Stratum> strata = new LinkedHashMap<>();
      for (StrataTable.Part part : cruise.strata()) {
        int first = stations.size();
        byStratum.getOrDefault(part.name().key(), List.of()).stream()
            .collect(Collectors.groupingBy(names::of, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                sets ->
                    new Station(
                        sets.stream()
                            .filter(set -> light.is(DayNightClassification.Use.DAY, set))
                            .toList(),
                        sets.stream()
                            .filter(set -> light.is(DayNightClassification.Use.NIGHT, set))
                            .toList()))
            .filter(one -> !one.day.isEmpty() && !one.night.isEmpty())
            .forEach(stations::add);
        if (stations.size() > first) {
          strata.put(
              part.name(),
              new SurveyDesign.Stratum(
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

  private SurveyDesign design(Paired survey) {
    return cruises.design(List.copyOf(survey.strata.values()));
  }

  private Cell[] row(
      SurveyCruise cruise,
      List<Cell> keys,
      SurveyDesign design,
      int count,
      IntToDoubleFunction caught) {
    IntToDoubleFunction byDay = at(Station::day, caught);
    IntToDoubleFunction byNight = at(Station::night, caught);
    StratifiedMean day = design.mean(byDay);
    StratifiedMean night = design.mean(byNight);
    double ratio = SurveyEstimateColumns.ratio(day.mean(), night.mean());
    double se =
        Double.isNaN(ratio)
            ? ratio
            : design
                    .mean(
                        station ->
                            byDay.applyAsDouble(station) - ratio * byNight.applyAsDouble(station))
                    .se()
                / night.mean();
    return SurveyEstimateColumns.row(
        cruise, keys, day.mean(), day.se(), night.mean(), night.se(), ratio, se, count);
  }

  void report(
      StandardTowCatches catches,
      Optional<SetCompositions.Aged> aged,
      Progress progress,
      Result.Builder result) {
    TableRows whole = SurveyEstimateColumns.in(catches.unit, WHOLE).after(cruises.keys).rows();
    TableRows strata = SurveyEstimateColumns.in(catches.unit, STRATA).after(cruises.keys).rows();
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
    TableRows rows = spec.after(cruises.keys).rows();
    for (Paired survey : surveys.stream().filter(known).toList()) {
      SurveyDesign design = design(survey);
      int count = survey.stations().size();
      IntStream.range(0, classes.size())
          .forEach(
              i ->
                  rows.add(
                      row(survey.cruise, List.of(classes.get(i)), design, count, caught.apply(i))));
    }
    result.table(rows);
  }

  private void test(SetCompositions fish, Progress progress, Result.Builder result) {
    TableRows rows = TEST.after(cruises.keys).rows();
    List<PlotPanel> panels = new ArrayList<>();
    for (Paired survey : surveys) {
      progress.poll();
      double[][] day = weighted(survey, Station::day, fish);
      double[][] night = weighted(survey, Station::night, fish);
      double dayFish = measured(survey, Station::day, fish);
      double nightFish = measured(survey, Station::night, fish);
      DayNightLengthTest test =
          DayNightLengthTest.of(day, night, dayFish, nightFish)
              .orElse(new DayNightLengthTest(Double.NaN, Double.NaN, Double.NaN));
      rows.add(
          SurveyEstimateColumns.row(
              survey.cruise,
              List.of(),
              dayFish,
              nightFish,
              test.distance(),
              test.byFish(),
              test.byStation()));
      panels.add(
          PlotPanel.of(
              survey.cruise.group().label(),
              CommonPanels.LENGTH,
              Axis.fromZero("Mean per tow", Unit.FISH),
              line("Day", day, fish),
              line("Night", night, fish)));
    }
    result.table(rows).figure(FIGURE, CommonPanels.last(DRAWN, panels));
  }

  private double[][] weighted(
      Paired survey, Function<Station, List<Integer>> period, SetCompositions fish) {
    SurveyDesign design = design(survey);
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
      Paired survey, Function<Station, List<Integer>> period, SetCompositions fish) {
    return survey.stations().stream()
        .flatMap(station -> period.apply(stations.get(station)).stream())
        .mapToDouble(fish::measured)
        .sum();
  }

  private static PlotLayer line(String label, double[][] weighted, SetCompositions fish) {
    return Mark.LINE.of(
        label,
        IntStream.range(0, fish.lengths.size())
            .mapToObj(
                i ->
                    new PlotPoint(
                        fish.lengths.get(i).number(),
                        Arrays.stream(weighted).mapToDouble(station -> station[i]).sum()))
            .toList());
  }
}
