package org.otolith.methods.internal.observations.stock;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.api.problem.Place;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.CatchBreakdown;
import org.otolith.methods.internal.shared.stock.StockInput;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/**
 * Finds the landings and discards in a stock's source, and lays them over the stock's years and
 * ages.
 */
record CatchBreakdownReader(Settings settings, StockYearsAndAges extent) {
  CatchBreakdown read() {
    if (settings.get(StockMethod.SOURCE).isEmpty() || extent.singleCohort()) {
      return CatchBreakdown.NONE;
    }
    boolean atAge =
        !settings.isWritten(StockInput.CATCH_NUMBERS.setting())
            && exceedsLandings("_numbers", Unit.THOUSANDS);
    boolean totals =
        !settings.isWritten(StockMethod.LANDINGS)
            && (grid("catch", Unit.T).isPresent() ? exceedsLandings("", Unit.T) : atAge);
    return new CatchBreakdown(
        totals, atAge, part("landings", totals, atAge), part("discards", totals, atAge));
  }

  /**
   * Returns the source's landings weights, if the catch weights are a mean of those and the
   * discards weights.
   */
  Optional<YearAgeGrid> landedWeights() {
    return settings.isWritten(StockInput.CATCH_WEIGHT.setting())
            || grid("discards_numbers", Unit.THOUSANDS).isEmpty()
        ? Optional.empty()
        : grid("landings_weight", Unit.KG);
  }

  private boolean exceedsLandings(String measure, Unit unit) {
    Optional<YearAgeGrid> landed = grid("landings" + measure, unit);
    return grid("catch" + measure, unit)
        .filter(caught -> landed.isEmpty() || differ(caught, landed.get(), measure.isEmpty()))
        .isPresent();
  }

  private boolean differ(YearAgeGrid caught, YearAgeGrid landed, boolean totals) {
    return totals
        ? extent.years().stream()
            .anyMatch(year -> Double.compare(caught.inYear(year), landed.inYear(year)) != 0)
        : AgeMatrices.cells(extent.years(), extent.dataAges())
            .anyMatch(
                cell ->
                    Double.compare(
                            caught.at(cell.year(), cell.age()), landed.at(cell.year(), cell.age()))
                        != 0);
  }

  private CatchBreakdown.Part part(String name, boolean totals, boolean atAge) {
    Optional<YearAgeGrid> numbers = grid(name + "_numbers", Unit.THOUSANDS).filter(grid -> atAge);
    Optional<YearAgeGrid> weights =
        grid(name + "_weight", Unit.KG).filter(grid -> numbers.isPresent());
    Optional<IntToDoubleFunction> tonnes =
        grid(name, Unit.T)
            .<IntToDoubleFunction>map(grid -> grid::inYear)
            .or(
                () ->
                    weights.map(
                        kg ->
                            year ->
                                sumOfProducts(numbers.orElseThrow(), kg, year, extent.dataAges())));
    return new CatchBreakdown.Part(
        tonnes
            .filter(known -> totals)
            .map(
                known ->
                    extent.years().stream()
                        .boxed()
                        .collect(Collectors.toMap(year -> year, known::applyAsDouble))),
        numbers.map(
            fish ->
                AgeMatrix.of(
                    extent.years(), extent.ages(), (year, age) -> sum(fish, year, agesIn(age)))),
        weights.map(
            kg ->
                AgeMatrix.of(
                    extent.years(),
                    extent.ages(),
                    (year, age) -> meanWeight(numbers.orElseThrow(), kg, year, agesIn(age)))));
  }

  /**
   * Returns the ages of the data that one age of the stock holds, which are several for a plus
   * group.
   */
  private Span agesIn(int age) {
    return new Span(age, age == extent.ages().last() ? extent.dataAges().last() : age);
  }

  /** Adds up the known numbers, since blanks at the end of a row count as 0 within a plus group. */
  private static double sum(YearAgeGrid numbers, int year, Span ages) {
    return ages.stream()
        .mapToDouble(age -> numbers.at(year, age))
        .filter(Double::isFinite)
        .reduce(Double::sum)
        .orElse(Double.NaN);
  }

  private static double sumOfProducts(
      YearAgeGrid numbers, YearAgeGrid weights, int year, Span ages) {
    return Double.isNaN(sum(numbers, year, ages))
        ? Double.NaN
        : ages.stream()
            .filter(age -> numbers.at(year, age) > 0)
            .mapToDouble(age -> numbers.at(year, age) * weights.at(year, age))
            .sum();
  }

  private static double meanWeight(YearAgeGrid numbers, YearAgeGrid weights, int year, Span ages) {
    double fish = sum(numbers, year, ages);
    return ages.size() > 1 && fish > 0
        ? sumOfProducts(numbers, weights, year, ages) / fish
        : weights.at(year, ages.first());
  }

  private Optional<YearAgeGrid> grid(String name, Unit unit) {
    Place place = settings.place(StockMethod.SOURCE);
    return settings
        .get(StockMethod.SOURCE)
        .map(tables -> tables.get(name))
        .map(
            table ->
                new YearAgeGrid(
                    name, SettingTypes.series(new LocatedTable(table, place), name, unit)));
  }
}
