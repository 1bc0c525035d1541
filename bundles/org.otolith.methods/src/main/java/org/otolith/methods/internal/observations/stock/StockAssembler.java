package org.otolith.methods.internal.observations.stock;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.observations.screening.OutlierDetector;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.screening.DataScreening;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.RaggedPlusGroupRows;
import org.otolith.methods.internal.shared.stock.StockInput;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Lays each quantity of a stock over its years and ages, and finds what does not fit. */
final class StockAssembler {
  /** This M is far above that of any assessed age, and below a percentage written by mistake. */
  private static final double MOST_M = 9;

  private final Settings settings;
  private final Problems problems;
  private final Map<StockQuantity, YearAgeGrid> grids = new EnumMap<>(StockQuantity.class);
  private final YearAgeGrid catches;
  private final StockYearsAndAges extent;

  StockAssembler(Settings settings, Problems problems) {
    this.settings = settings;
    this.problems = problems;
    StockInput numbers = StockInput.CATCH_NUMBERS;
    Optional<LocatedTable> found = given(numbers.setting(), numbers.word(), numbers.unit);
    if (found.isEmpty()) {
      throw new ProblemException(
          "missing-quantity",
          settings.place(),
          "this stock has no catch at age; add catch_numbers = ..., or a source that lists a file"
              + " of type 2 or 25");
    }
    LocatedTable given = found.get();
    Optional<Span> ages = settings.get(StockMethod.AGES);
    catches =
        new YearAgeGrid(
            numbers.word(),
            ages.isPresent() ? YearAgeGrid.byAge(numbers.word(), given, ages.get()) : given);
    extent = StockYearsAndAges.of(catches, settings, problems);
  }

  private Optional<LocatedTable> given(
      Setting<Optional<LocatedTable>> setting, String nameInSource, Unit unit) {
    if (settings.isWritten(setting)) {
      return settings.get(setting);
    }
    Place place = settings.place(StockMethod.SOURCE);
    return settings
        .get(StockMethod.SOURCE)
        .map(tables -> tables.get(nameInSource))
        .map(table -> SettingTypes.series(new LocatedTable(table, place), setting.name(), unit));
  }

  AssembledStock stock() {
    admit(StockInput.CATCH_NUMBERS, catches, extent.dataAges());
    Map<StockInput, YearAgeGrid> biology = new EnumMap<>(StockInput.class);
    for (StockInput quantity : EnumSet.complementOf(EnumSet.of(StockInput.CATCH_NUMBERS))) {
      Optional<YearAgeGrid> grid = problems.attempt(() -> biology(quantity)).flatMap(read -> read);
      grid.ifPresent(read -> biology.put(quantity, read));
    }
    Optional<YearAgeGrid> landings =
        problems
            .attempt(() -> given(StockMethod.LANDINGS, "catch", Unit.T).map(this::landings))
            .flatMap(grid -> grid);
    Optional<Span> fbar = settings.get(StockMethod.FBAR);
    if (fbar.filter(ages -> !extent.ages().contains(ages)).isPresent()) {
      problems.error(
          "outside-data",
          settings.place(StockMethod.FBAR),
          "the stock has ages %s only, so fbar does not line up with it; choose within those",
          extent.ages());
    }
    problems.stopOnErrors();
    screen(biology, landings);
    return new AssembledStock(
        gather(biology),
        fbar,
        landings,
        grids,
        settings.place(),
        new CatchBreakdownReader(settings, extent).read());
  }

  private void screen(Map<StockInput, YearAgeGrid> biology, Optional<YearAgeGrid> landings) {
    new DataScreening(catches, extent.years(), extent.dataAges(), problems).asNumbers();
    biology.forEach(
        (quantity, grid) -> {
          DataScreening screening =
              new DataScreening(grid, extent.years(), agesUsed(quantity, grid), problems);
          if (quantity == StockInput.CATCH_WEIGHT && hasConstantLandedWeights()) {
            screening.asWeightsThatMayRepeat();
          } else if (quantity.unit == Unit.KG) {
            screening.asWeights();
          } else if (quantity == StockInput.NATURAL_MORTALITY) {
            screening.asLevels();
          }
        });
    landings.ifPresent(
        grid -> new DataScreening(grid, extent.years(), extent.ages(), problems).asLevels());
  }

  /**
   * Catch weights that rest on constant landings weights repeat in any two years without discards.
   */
  private boolean hasConstantLandedWeights() {
    return new CatchBreakdownReader(settings, extent)
        .landedWeights()
        .filter(
            grid ->
                new OutlierDetector(AgeMatrix.of(extent.years(), extent.dataAges(), grid::at))
                    .isConstantOverYears())
        .isPresent();
  }

  private Span agesUsed(StockInput quantity, YearAgeGrid grid) {
    return isAveraged(quantity, grid) ? extent.dataAges() : extent.ages();
  }

  private Stock gather(Map<StockInput, YearAgeGrid> biology) {
    AgeMatrix numbers =
        new RaggedPlusGroupRows(catches, "catch", "catches")
            .numbers(extent.years(), extent.dataAges(), extent.ages().last(), problems);
    Stock stock = extent.singleCohort() ? Stock.ofCohort(numbers) : Stock.of(numbers);
    for (Map.Entry<StockInput, YearAgeGrid> entry : biology.entrySet()) {
      stock =
          stock.with(
              entry.getKey().core,
              AgeMatrix.of(extent.years(), extent.dataAges(), entry.getValue()::at));
    }
    stock = extent.plusGroup().map(stock::withPlusGroup).orElse(stock);
    for (Map.Entry<StockInput, YearAgeGrid> entry : biology.entrySet()) {
      if (!isAveraged(entry.getKey(), entry.getValue())) {
        stock =
            stock.with(
                entry.getKey().core,
                AgeMatrix.of(extent.years(), extent.ages(), entry.getValue()::at));
      }
    }
    return stock;
  }

  /** A weight that is given for ages above the plus group's is averaged over them. */
  private boolean isAveraged(StockInput quantity, YearAgeGrid grid) {
    return quantity.unit == Unit.KG
        && !grid.ages().isEmpty()
        && grid.ages().last() > extent.ages().last();
  }

  private Optional<YearAgeGrid> biology(StockInput quantity) {
    Optional<LocatedTable> given = given(quantity.setting(), quantity.word(), quantity.unit);
    return given.map(table -> biology(quantity, table));
  }

  private YearAgeGrid biology(StockInput quantity, LocatedTable given) {
    Span listed =
        given.table().rowCount() == extent.dataAges().size() ? extent.dataAges() : extent.ages();
    YearAgeGrid grid =
        new YearAgeGrid(quantity.word(), YearAgeGrid.byAge(quantity.word(), given, listed));
    if (extent.singleCohort() && !grid.years().isEmpty()) {
      throw new ProblemException(
          "not-aligned",
          grid.place(),
          "%s is by year, but the catch is one cohort without years; give it by age alone",
          quantity.word());
    }
    admit(quantity, grid, agesUsed(quantity, grid));
    return grid;
  }

  private void admit(StockInput quantity, YearAgeGrid grid, Span ages) {
    grids.put(quantity.core, grid);
    requireAll(quantity, grid, Column.YEAR, grid.lackedYears(extent.years()), extent.years());
    requireAll(quantity, grid, Column.AGE, grid.lackedAges(ages), ages);
    grid.refuseNegatives(extent.years(), ages, problems);
    if (quantity.isProportion()) {
      String remedy =
          " is too large; correct it, or if these are percentages, declare unit = percent where"
              + " they are read, or for a Lowestoft index units = [";
      String name = quantity.word();
      UnaryOperator<String> message =
          number -> name + " is a proportion, so " + number + remedy + name + " = percent]";
      problems.addFolded(grid.faults(extent.years(), ages, number -> number > 1, message));
    }
    if (quantity == StockInput.NATURAL_MORTALITY) {
      String start = "natural_mortality is an instantaneous rate per year, such as 0.2, and at ";
      UnaryOperator<String> message =
          number -> start + number + " hardly a fish would survive; correct it";
      problems.addFolded(grid.faults(extent.years(), ages, number -> number > MOST_M, message));
    }
    int lastCaught = catches.ages().last();
    if (quantity.unit == Unit.KG
        && extent.plusGroup().isPresent()
        && ages.last() == lastCaught
        && !grid.ages().tailSet(lastCaught + 1).isEmpty()) {
      problems.warn(
          "plus-group-weight",
          grid.place(),
          "%s has %s, which the catch has not, so the plus group's weight leaves them out; give its"
              + " mean weight at age %s, as the last",
          quantity.word(),
          Wording.runs(Column.AGE, grid.ages().tailSet(lastCaught + 1)),
          lastCaught);
    }
    List<Integer> unused =
        grid.years().stream().filter(year -> !catches.years().contains(year)).toList();
    if (!unused.isEmpty()) {
      problems.note(
          "data-left-over",
          grid.place(),
          "%s also has %s, which the catch has not, and which went unused",
          quantity.word(),
          Wording.runs(Column.YEAR, unused));
    }
  }

  private void requireAll(
      StockInput quantity, YearAgeGrid grid, String noun, List<Integer> lacked, Span wanted) {
    if (!lacked.isEmpty()) {
      problems.error(
          "not-aligned",
          grid.place(),
          "%s lacks %s, so it does not line up with the stock's %ss %s%s",
          quantity.word(),
          Wording.runs(noun, lacked),
          noun,
          wanted,
          noun.equals(Column.YEAR) && wanted.first() < 100 && wanted.last() == 99
              ? "; write years in four digits"
              : "; supply what is lacking, or narrow the stock with " + noun + "s = ...");
    }
  }

  private YearAgeGrid landings(LocatedTable given) {
    YearAgeGrid grid = new YearAgeGrid("landings", given);
    // A Lowestoft total in format 1 or 2 has one nominal age.
    if (grid.ages().size() > 1 || extent.singleCohort()) {
      throw new ProblemException(
          "wrong-shape",
          grid.place(),
          "landings are a total for each year of a catch table; give a series by year, or landings"
              + " = none");
    }
    Table withoutAges =
        given
            .table()
            .map(
                column -> column.name().equals(Column.AGE) ? column.as(Column.Role.LABEL) : column);
    YearAgeGrid byYear = new YearAgeGrid("landings", new LocatedTable(withoutAges, given.place()));
    grid.refuseNegatives(extent.years(), grid.labelAge(), problems);
    List<Integer> absent = extent.years().where(year -> Double.isNaN(byYear.inYear(year)));
    if (!absent.isEmpty()) {
      problems.warn(
          "missing-data",
          byYear.placeOf(absent.get(0)),
          "landings are missing in %s, so the total catch is empty there; supply them, or set"
              + " landings = none to use the sum of products",
          Wording.runs(Column.YEAR, absent));
    }
    return byYear;
  }
}
