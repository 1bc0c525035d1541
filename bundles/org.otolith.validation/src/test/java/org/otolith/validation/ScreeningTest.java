package org.otolith.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problems;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.core.internal.observations.screening.OutlierDetector;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.YearAge;
import org.otolith.data.internal.lowestoft.LowestoftOptions;
import org.otolith.data.internal.lowestoft.LowestoftReader;
import org.otolith.data.internal.text.InputFiles;

/** The yield of the search for slipped decimal points on real stocks, as docs/data.md states it. */
class ScreeningTest {
  private static final List<String> STOCKS =
      List.of(
          "north-sea-plaice", "western-channel-plaice", "north-sea-haddock", "irish-sea-plaice");

  private static List<AgeMatrix> tables(String kind) throws IOException {
    List<AgeMatrix> tables = new ArrayList<>();
    for (String stock : STOCKS) {
      Path source = OutsideData.file("cases/" + stock + "-xsa");
      Map<String, String> peer = PeerTest.settings(source);
      Path file = source.resolve(peer.get(kind.equals("tuning") ? "tuning" : "index"));
      LowestoftReader.Contents contents =
          LowestoftReader.read(
              file, Place.startOf(file), new InputFiles(), LowestoftOptions.DETECT, new Problems());
      Table table = contents.quantities().getOrDefault(kind, contents.table());
      Map<String, Map<YearAge, Double>> fleets = new TreeMap<>();
      for (int row = 0; row < table.values().get(0).cells().size(); row++) {
        int at = row;
        Cell age = table.key(Column.AGE).orElseThrow().cell(row);
        if (age.isNumber()) {
          fleets
              .computeIfAbsent(
                  table.key(Column.FLEET).map(names -> names.cell(at).text()).orElse(""),
                  name -> new HashMap<>())
              .put(
                  new YearAge(
                      (int) table.key(Column.YEAR).orElseThrow().cell(row).number(),
                      (int) age.number()),
                  table.values().get(0).cell(row).number());
        }
      }
      fleets
          .values()
          .forEach(
              cells ->
                  tables.add(
                      AgeMatrix.of(
                          span(cells, YearAge::year),
                          span(cells, YearAge::age),
                          (year, age) -> cells.get(new YearAge(year, age)))));
    }
    return tables;
  }

  private static Span span(Map<YearAge, Double> cells, ToIntFunction<YearAge> key) {
    IntSummaryStatistics range = cells.keySet().stream().mapToInt(key).summaryStatistics();
    return new Span(range.getMin(), range.getMax());
  }

  @ParameterizedTest
  @CsvSource({"catch_numbers, 0.6", "tuning, 0.35", "catch_weight, 0.95"})
  void slipsAreFoundAndFalseAlarmsAreFew(String kind, double leastFound) throws IOException {
    Function<AgeMatrix, List<OutlierDetector.Outlier>> search =
        values ->
            kind.contains("weight")
                ? new OutlierDetector(values).amongYears()
                : new OutlierDetector(values).amongNumbers();
    Random random = new Random(1);
    List<AgeMatrix> tables = tables(kind);
    List<Map.Entry<AgeMatrix, YearAge>> cells = new ArrayList<>();
    tables.forEach(
        values ->
            values.years().stream()
                .forEach(
                    year ->
                        values.ages().stream()
                            .filter(age -> values.at(year, age) > 0)
                            .forEach(age -> cells.add(Map.entry(values, new YearAge(year, age))))));
    int alarms = tables.stream().mapToInt(values -> search.apply(values).size()).sum();
    int found = 0;
    for (int trial = 0; trial < 400; trial++) {
      Map.Entry<AgeMatrix, YearAge> cell = cells.get(random.nextInt(cells.size()));
      AgeMatrix values = cell.getKey();
      double slip = random.nextBoolean() ? 10 : 0.1;
      AgeMatrix slipped =
          AgeMatrix.of(
              values.years(),
              values.ages(),
              (year, age) ->
                  values.at(year, age)
                      * (cell.getValue().equals(new YearAge(year, age)) ? slip : 1));
      found +=
          search.apply(slipped).stream().anyMatch(outlier -> outlier.cell().equals(cell.getValue()))
              ? 1
              : 0;
    }
    System.out.println(
        kind
            + ": "
            + alarms
            + " alarms in "
            + cells.size()
            + " cells; "
            + found
            + " of 400 slips found");
    assertThat(alarms).isLessThan(cells.size() / 200);
    assertThat(found / 400.0).isGreaterThan(leastFound);
  }
}
