package org.otolith.methods.internal.observations.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.survey.DayNightLengthTest;
import org.otolith.core.internal.observations.survey.DayNightPairs;
import org.otolith.core.internal.observations.survey.DayNightPairs.Comparison;
import org.otolith.core.internal.observations.survey.DayNightPairs.Period;
import org.otolith.core.internal.observations.survey.DayNightPairs.Station;
import org.otolith.methods.internal.observations.survey.SurveyCruise.CruiseStratum;
import org.otolith.methods.internal.shared.output.CommonPanels;
import org.otolith.methods.internal.shared.records.ColumnName;
import org.otolith.methods.internal.shared.records.DistinctCombinations;
import org.otolith.methods.internal.shared.records.FrequencySeries;
import org.otolith.methods.internal.shared.records.RecordGroups.Group;

/** Compares day with night at the stations that were fished at both times. */
final class DayNightComparison {
  private static final int SURVEYS_DRAWN = 4;

  static final Declarations DECLARED = new Declarations();
  private static final TableOf<Comparison> WHOLE =
      DECLARED.openTable(
          "day_night",
          "Day against night",
          "Means per standard tow, and day over night.",
          ColumnOf.value("day", Unit.FISH, row -> row.day().mean()),
          ColumnOf.value("day_se", Unit.FISH, row -> row.day().se()),
          ColumnOf.value("night", Unit.FISH, row -> row.night().mean()),
          ColumnOf.value("night_se", Unit.FISH, row -> row.night().se()),
          ColumnOf.value("ratio", Comparison::ratio),
          ColumnOf.value("ratio_se", Comparison::ratioSe),
          ColumnOf.value("stations", Comparison::stations));
  private static final TableSpec STRATA =
      table(
          "strata",
          "stratum",
          "Means per standard tow, and day over night, in each stratum.",
          StrataTable.KEY);
  private static final TableSpec AT_LENGTH =
      table(
          "at_length",
          "length",
          "Means per standard tow, and day over night, at each length.",
          FrequencySeries.LENGTH_KEY);
  private static final TableSpec AT_AGE =
      table(
          "at_age",
          "age",
          "Means per standard tow, and day over night, at each age.",
          ColumnSpec.AGE);
  private static final TableSpec TEST =
      DECLARED.openTable(
          "day_night_test",
          "Test of the length distributions",
          "The Kolmogorov-Smirnov distance between the stratified distributions. p_fish is the"
              + " usual asymptotic p, which takes the measured fish as independent and so is too"
              + " small for fish that school. p_stations does not: it is the share of the ways of"
              + " swapping day and night at each station that give as large a distance, of all ways"
              + " up to ten stations and otherwise of 1000 with a fixed seed.",
          ColumnSpec.value("day_measured"),
          ColumnSpec.value("night_measured"),
          ColumnSpec.value("distance"),
          ColumnSpec.value("p_fish"),
          ColumnSpec.value("p_stations"));
  private static final FigureSpec FIGURE =
      DECLARED.figure(
          "day_night",
          "Lengths by day and by night",
          "The mean per standard tow in the last four surveys that compare them.");

  /** One survey that has such stations, with those of each stratum. */
  private record PairedCruise(
      Group group, Map<Cell, DayNightPairs.Stratum> strata, DayNightPairs pairs) {}

  private final SurveyCruises cruises;
  private final List<PairedCruise> surveys = new ArrayList<>();

  DayNightComparison(
      ColumnName station,
      DayNightClassification periods,
      SurveySets tows,
      SurveyCruises cruises,
      Problems problems) {
    this.cruises = cruises;
    DistinctCombinations names =
        new DistinctCombinations(tows.records, List.of(tows.records.column(station)), problems);
    for (SurveyCruise cruise : cruises.surveys) {
      Map<String, List<Integer>> byStratum = cruise.group().rowsBy(tows.stratum);
      Map<Cell, DayNightPairs.Stratum> strata = new LinkedHashMap<>();
      for (CruiseStratum stratum : cruise.strata()) {
        List<Station> stations =
            stations(byStratum.getOrDefault(stratum.name().key(), List.of()), names, periods);
        if (!stations.isEmpty()) {
          strata.put(stratum.name(), new DayNightPairs.Stratum(stratum.size(), stations));
        }
      }
      if (!strata.isEmpty()) {
        DayNightPairs pairs = new DayNightPairs(strata.values(), cruises::design);
        surveys.add(new PairedCruise(cruise.group(), strata, pairs));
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

  private static TableSpec table(String suffix, String by, String help, ColumnSpec key) {
    ColumnSpec[] columns = WHOLE.spec().after(List.of(key)).columns().toArray(ColumnSpec[]::new);
    return DECLARED.openTable("day_night_" + suffix, "Day against night by " + by, help, columns);
  }

  private static List<Station> stations(
      List<Integer> sets, DistinctCombinations names, DayNightClassification periods) {
    Map<Integer, List<Integer>> byName = sets.stream().collect(Collectors.groupingBy(names::of));
    List<Station> stations = new ArrayList<>();
    for (List<Integer> tows : new TreeMap<>(byName).values()) {
      stations.add(
          new Station(periods.during(Period.DAY, tows), periods.during(Period.NIGHT, tows)));
    }
    stations.removeIf(station -> station.day().isEmpty() || station.night().isEmpty());
    return stations;
  }

  void report(
      StandardTowCatches catches,
      Optional<TowCompositions.Aged> aged,
      Progress progress,
      Result.Builder result) {
    TableRows whole = cruises.rows(WHOLE.spec(), catches.unit);
    TableRows strata = cruises.rows(STRATA, catches.unit);
    List<String> lone = new ArrayList<>();
    for (PairedCruise survey : surveys) {
      WHOLE.addTo(whole, survey.group.key(), List.of(survey.pairs.compare(catches::of)));
      survey.strata.forEach(
          (name, stratum) -> {
            DayNightPairs pairs = new DayNightPairs(List.of(stratum), cruises::design);
            WHOLE.addTo(strata, survey.group.keyWith(name), List.of(pairs.compare(catches::of)));
            if (pairs.size() == 1) {
              lone.add(name.written() + survey.group.where());
            }
          });
    }
    int stations = surveys.stream().mapToInt(survey -> survey.pairs.size()).sum();
    String single = " Stratum " + Wording.list(lone) + " has only one, and follows single_set.";
    result.table(whole).table(strata);
    result.remark(
        "Day and night are compared at "
            + Wording.count(stations, "station")
            + ", over the strata that have such stations."
            + (lone.isEmpty() ? "" : single));
    if (catches.lengths.isPresent()) {
      result.table(byClass(AT_LENGTH, catches.lengths.get().atLength, surveys));
      testLengths(catches.lengths.get(), progress, result);
    }
    if (aged.isPresent()) {
      List<PairedCruise> withAges = new ArrayList<>(surveys);
      withAges.removeIf(survey -> survey.group.rows().noneMatch(aged.get().sets()::hasAges));
      result.table(byClass(AT_AGE, aged.get().atAge(), withAges));
    }
  }

  private TableRows byClass(
      TableSpec table, Map<Cell, IntToDoubleFunction> classes, List<PairedCruise> compared) {
    TableRows rows = cruises.rows(table, Unit.FISH);
    for (PairedCruise survey : compared) {
      classes.forEach(
          (key, caught) ->
              WHOLE.addTo(rows, survey.group.keyWith(key), List.of(survey.pairs.compare(caught))));
    }
    return rows;
  }

  private void testLengths(TowCompositions fish, Progress progress, Result.Builder result) {
    TableRows rows = cruises.rows(TEST, Unit.FISH);
    List<PlotPanel> panels = new ArrayList<>();
    for (PairedCruise survey : surveys) {
      progress.poll();
      double[][] day = survey.pairs.weighted(Period.DAY, List.copyOf(fish.atLength.values()));
      double[][] night = survey.pairs.weighted(Period.NIGHT, List.copyOf(fish.atLength.values()));
      double dayFish = survey.pairs.sum(Period.DAY, fish::measured);
      double nightFish = survey.pairs.sum(Period.NIGHT, fish::measured);
      DayNightLengthTest test =
          DayNightLengthTest.of(day, night, dayFish, nightFish)
              .orElse(new DayNightLengthTest(Double.NaN, Double.NaN, Double.NaN));
      rows.add(
          survey.group.key(), dayFish, nightFish, test.distance(), test.byFish(), test.byStation());
      List<PlotLayer> lines = List.of(line("Day", day, fish), line("Night", night, fish));
      Axis y = SurveyEstimator.meanPerTow(Unit.FISH);
      panels.add(new PlotPanel(survey.group.label(), CommonPanels.LENGTH, y, lines));
    }
    result.table(rows).figure(FIGURE, CommonPanels.last(SURVEYS_DRAWN, panels));
  }

  private static PlotLayer line(String label, double[][] weighted, TowCompositions fish) {
    List<PlotPoint> points = new ArrayList<>();
    for (Cell length : fish.atLength.keySet()) {
      int position = points.size();
      double mean = Arrays.stream(weighted).mapToDouble(station -> station[position]).sum();
      points.add(new PlotPoint(length.number(), mean));
    }
    return Mark.LINE.of(label, points);
  }
}
