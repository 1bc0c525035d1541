package org.otolith.methods.internal.assessment.multispecies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.figure.Axis;
import org.otolith.api.figure.FigureSpec;
import org.otolith.api.figure.Mark;
import org.otolith.api.figure.PlotLayer;
import org.otolith.api.figure.PlotPanel;
import org.otolith.api.fit.AgeFitResults;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableRows;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.fit.AssessmentData;
import org.otolith.core.internal.assessment.fit.PopulationEstimate;
import org.otolith.core.internal.assessment.multispecies.MultispeciesStock;
import org.otolith.core.internal.assessment.multispecies.MultispeciesVpa;
import org.otolith.core.internal.optim.SearchSettings;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.CatchEquation;
import org.otolith.core.stock.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.fit.FitSettings;
import org.otolith.methods.internal.shared.fit.RepeatableAgeFit;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.AssembledStock;

/** Legion analysis. */
public final class MultispeciesVpaMethod extends Method {
  private static final Setting<LocatedTable> TERMINAL_F =
      Setting.required(
          "terminal_f",
          SettingTypes.series(Unit.NONE),
          "F in the last year: a number, or a series by age.");
  private static final Setting<Optional<LocatedTable>> OLDEST_F =
      Setting.optional(
          "oldest_f",
          SettingTypes.series(Unit.NONE),
          "as in the last year",
          "F at the oldest true age and in the plus group in earlier years: a number, or a"
              + " series by year.");
  private static final Declarations DECLARED = new Declarations();

  private static final BlockSpec SPECIES =
      DECLARED.add(
          new BlockSpec(
              new Signature(
                  "species",
                  "One stock. Its natural_mortality is that from other causes than the modelled"
                      + " predators.",
                  List.of(
                      AssembledStock.SETTING,
                      TERMINAL_F,
                      OLDEST_F,
                      DietSettings.RATION,
                      DietSettings.OTHER_FOOD),
                  List.of(DietSettings.PREY)),
              true,
              true));
  private static final Setting<CatchEquation> EQUATION =
      DECLARED.word(
          "equation", CatchEquation.POPE, "Pope's approximation, or the exact catch equation.");

  private static final ColumnSpec NAME = ColumnSpec.key("species");
  private static final TableSpec PREDATION =
      DECLARED.tableAtAge(
          "predation", "Predation mortality", "Per year, for the reported stock.", Unit.NONE);
  private static final TableSpec ALL =
      DECLARED.table(
          "all_species",
          "All species",
          "Numbers on 1 January, F, predation mortality, and the numbers eaten.",
          NAME,
          ColumnSpec.YEAR,
          ColumnSpec.AGE,
          ColumnSpec.value("numbers", Unit.THOUSANDS),
          ColumnSpec.value("f"),
          ColumnSpec.value("predation"),
          ColumnSpec.value("eaten", Unit.THOUSANDS));
  private static final TableSpec CONSUMPTION =
      DECLARED.table(
          "consumption",
          "Consumption",
          "What each predator ate of each prey, and the share of its whole ration that this was.",
          ColumnSpec.key("predator"),
          ColumnSpec.key("prey"),
          ColumnSpec.YEAR,
          ColumnSpec.value("eaten", Unit.T),
          ColumnSpec.value("share"));
  private static final TableSpec OTHER_FOOD =
      DECLARED.table(
          "other_food",
          "Other food",
          "Its biomass, where that was estimated.",
          NAME,
          ColumnSpec.value("biomass", Unit.T));
  private static final FigureSpec PREDATION_FIGURE =
      DECLARED.figure("predation", "Predation mortality", "One line for each age that is eaten.");
  private static final FigureSpec BIOMASS_FIGURE =
      DECLARED.figure("all_species", "Biomass of each species", "On 1 January.");

  public MultispeciesVpaMethod() {
    super(
        "multispecies_vpa",
        "Legion analysis: the VPAs of several stocks, linked by what they eat.",
        RepeatableAgeFit.DECLARED,
        DECLARED);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock data = settings.get(AssembledStock.SETTING);
    Map<String, Stock> stocks = new LinkedHashMap<>();
    for (Settings block : settings.blocks(SPECIES)) {
      AssembledStock own = FitSettings.stock(block, problems);
      own.require(block, problems, StockQuantity.STOCK_WEIGHT);
      if (!own.stock().years().equals(data.stock().years()) || stocks.containsValue(own.stock())) {
        throw new ProblemException(
            "not-aligned",
            block.place(AssembledStock.SETTING),
            "each species needs a stock of its own, with the years %s of the reported one; name"
                + " another, or set its years",
            data.stock().years());
      }
      stocks.put(block.label().orElseThrow(), own.stock());
    }
    String reported =
        stocks.entrySet().stream()
            .filter(one -> one.getValue().equals(data.stock()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElseThrow(
                () ->
                    new ProblemException(
                        "conflicting-settings",
                        settings.place(AssembledStock.SETTING),
                        "this chooses the species to report, so it must be the stock of one; name"
                            + " one of those"));
    MultispeciesVpa legion =
        new MultispeciesVpa(
            settings.blocks(SPECIES).stream()
                .map(block -> species(block, stocks, problems))
                .toList(),
            settings.get(EQUATION));
    return progress -> {
      MultispeciesVpa.Fit found = legion.fit(new SearchSettings(progress::poll, true));
      MultispeciesVpa.Member own = found.member(reported);
      Result.Builder result =
          AgeFitResults.of(
                  new RepeatableAgeFit(
                      data,
                      new AssessmentData(data.stock(), List.of()),
                      legion.reporting(reported),
                      PopulationEstimate.assumed(own.population())))
              .table(data.atAge(PREDATION, own.predation()::at))
              .status(Wording.count(stocks.size(), "stock") + ", reported for " + reported)
              .remark("The latest years mostly reflect the assumed starting values.");
      if (!found.unique()) {
        result
            .caveat("has more than one solution")
            .warn(
                "several-solutions",
                Settings::place,
                "a start from heavy predation leads to other numbers, so the solution is"
                    + " not unique; lower the rations or add other food");
      }
      tables(found, result);
      figures(found, result);
      return result.build();
    };
  }

  private static MultispeciesStock species(
      Settings block, Map<String, Stock> stocks, Problems problems) {
    Stock stock = block.get(AssembledStock.SETTING).stock();
    int oldest = stock.trueAges().last();
    LocatedTable terminal = block.get(TERMINAL_F);
    boolean withPlus =
        terminal
            .table()
            .key(Column.AGE)
            .map(ages -> ages.cells().stream().anyMatch(age -> age.number() > oldest))
            .orElse(terminal.table().rowCount() == stock.ages().size());
    Map<Integer, Double> last =
        ValuesByAgeOrYear.age(
            "terminal_f",
            terminal,
            withPlus ? stock.ages() : stock.trueAges(),
            Bounds.POSITIVE,
            true,
            problems);
    Map<Integer, Double> earlier =
        block
            .get(OLDEST_F)
            .map(
                given ->
                    ValuesByAgeOrYear.year(
                        "oldest_f", given, stock.years(), Bounds.POSITIVE, problems))
            .orElse(Map.of());
    double atOldest = Objects.requireNonNull(last.get(oldest));
    return new MultispeciesStock(
        block.label().orElseThrow(),
        stock,
        (year, age) ->
            year == stock.years().last()
                ? last.getOrDefault(age, atOldest)
                : age < oldest
                    ? last.getOrDefault(age, atOldest)
                    : earlier.getOrDefault(year, atOldest),
        DietSettings.of(block, stock, stocks, problems));
  }

  private static void tables(MultispeciesVpa.Fit found, Result.Builder result) {
    TableRows all = ALL.rows();
    for (MultispeciesVpa.Member member : found.members()) {
      Population population = member.population();
      Stock stock = population.stock();
      stock.years().stream()
          .forEach(
              year ->
                  stock.ages().stream()
                      .forEach(
                          age ->
                              all.add(
                                  Cell.of(member.name()),
                                  Cell.of(year),
                                  Cell.age(age, !stock.trueAges().contains(age)),
                                  Cell.of(population.numbers().at(year, age)),
                                  Cell.of(population.f().at(year, age)),
                                  Cell.of(member.predation().at(year, age)),
                                  Cell.of(member.eaten().at(year, age)))));
    }
    result.table(all);
    if (!found.meals().isEmpty()) {
      TableRows meals = CONSUMPTION.rows();
      found
          .meals()
          .forEach(
              meal ->
                  meals.add(
                      Cell.of(meal.predator()),
                      Cell.of(meal.prey()),
                      Cell.of(meal.year()),
                      Cell.of(meal.tonnes()),
                      Cell.of(meal.share())));
      result.table(meals);
    }
    if (!found.otherFood().isEmpty()) {
      TableRows other = OTHER_FOOD.rows();
      found.otherFood().forEach((name, biomass) -> other.add(name, biomass));
      result.table(other);
    }
  }

  private static void figures(MultispeciesVpa.Fit found, Result.Builder result) {
    List<PlotPanel> predation = new ArrayList<>();
    List<PlotLayer> biomass = new ArrayList<>();
    for (MultispeciesVpa.Member member : found.members()) {
      AgeMatrix rates = member.predation();
      Span years = rates.years();
      biomass.add(Mark.LINE.over(member.name(), years, member.population()::biomass));
      List<PlotLayer> lines =
          rates.ages().stream()
              .filter(age -> years.stream().anyMatch(year -> rates.at(year, age) > 0.001))
              .mapToObj(age -> Mark.LINE.over("Age " + age, years, year -> rates.at(year, age)))
              .toList();
      if (!lines.isEmpty()) {
        predation.add(
            new PlotPanel(
                member.name(), Axis.YEAR, Axis.fromZero("Predation (per year)", Unit.NONE), lines));
      }
    }
    result.figure(BIOMASS_FIGURE, Axis.YEAR, Axis.fromZero("Biomass", Unit.T), biomass);
    if (!predation.isEmpty()) {
      result.figure(PREDATION_FIGURE, predation);
    }
  }
}
