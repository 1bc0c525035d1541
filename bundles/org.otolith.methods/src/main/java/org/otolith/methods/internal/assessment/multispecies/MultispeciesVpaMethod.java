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
import org.otolith.api.fit.StockData;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.ColumnOf;
import org.otolith.api.result.ColumnSpec;
import org.otolith.api.result.Result;
import org.otolith.api.result.TableOf;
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
import org.otolith.core.internal.assessment.multispecies.MultispeciesVpa.Meal;
import org.otolith.core.internal.assessment.multispecies.MultispeciesVpa.Member;
import org.otolith.core.internal.optim.OptimizerSettings;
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
import org.otolith.methods.internal.shared.vpa.OldestAgeF;

/** Legion analysis: the VPAs of several stocks, linked by what they eat. */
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
  private static final Signature SPECIES_SETTINGS =
      new Declarations(AssembledStock.SETTING, TERMINAL_F, OLDEST_F, DietSettings.DECLARED)
          .signature(
              "species",
              "One stock. Its natural_mortality is that from other causes than the modelled"
                  + " predators.");

  private static final Declarations DECLARED = new Declarations();
  private static final BlockSpec SPECIES =
      DECLARED.add(new BlockSpec(SPECIES_SETTINGS, true, true));
  private static final Setting<CatchEquation> EQUATION =
      DECLARED.word(
          "equation", CatchEquation.POPE, "Pope's approximation, or the exact catch equation.");
  private static final ColumnSpec NAME = ColumnSpec.key("species");
  private static final TableSpec PREDATION =
      DECLARED.tableAtAge(
          "predation", "Predation mortality", "Per year, for the reported stock.", Unit.NONE);
  private static final TableSpec ALL_SPECIES =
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
  private static final TableOf<Meal> CONSUMPTION =
      DECLARED.table(
          "consumption",
          "Consumption",
          "What each predator ate of each prey, and the share of its whole ration that this was.",
          ColumnOf.nameKey("predator", Meal::predator),
          ColumnOf.nameKey("prey", Meal::prey),
          ColumnOf.key("year", Meal::year),
          ColumnOf.value("eaten", Unit.T, Meal::tonnes),
          ColumnOf.value("share", Meal::share));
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
    StockData data = settings.get(AssembledStock.SETTING);
    Map<String, Stock> stocks = stocks(settings, data.stock().years(), problems);
    String reported = reported(settings, stocks, data.stock());
    List<MultispeciesStock> species =
        settings.blocks(SPECIES).stream().map(block -> species(block, stocks, problems)).toList();
    MultispeciesVpa vpa = new MultispeciesVpa(species, settings.get(EQUATION));
    return progress -> {
      MultispeciesVpa.Fit found = vpa.fit(new OptimizerSettings(progress::poll, true));
      Member member = found.member(reported);
      AssessmentData observed = new AssessmentData(data.stock(), List.of());
      PopulationEstimate estimate = PopulationEstimate.assumed(member.population());
      Result.Builder result =
          AgeFitResults.of(new RepeatableAgeFit(data, observed, vpa.reporting(reported), estimate));
      result.table(data.atAge(PREDATION, member.predation()::at));
      result.status(Wording.count(stocks.size(), "stock") + ", reported for " + reported);
      result.remark("The latest years mostly reflect the assumed starting values.");
      if (!found.unique()) {
        result.caveat("has more than one solution");
        result.warn(
            "several-solutions",
            Settings::place,
            "a start from heavy predation leads to other numbers, so the solution is not unique;"
                + " lower the rations or add other food");
      }
      tables(found, result);
      figures(found, result);
      return result.build();
    };
  }

  private static Map<String, Stock> stocks(Settings settings, Span years, Problems problems) {
    Map<String, Stock> stocks = new LinkedHashMap<>();
    for (Settings block : settings.blocks(SPECIES)) {
      StockData data = FitSettings.stock(block, problems);
      data.require(block, problems, StockQuantity.STOCK_WEIGHT);
      if (!data.stock().years().equals(years) || stocks.containsValue(data.stock())) {
        throw new ProblemException(
            "not-aligned",
            block.place(AssembledStock.SETTING),
            "each species needs a stock of its own, with the years %s of the reported one; name"
                + " another, or set its years",
            years);
      }
      stocks.put(block.label().orElseThrow(), data.stock());
    }
    return stocks;
  }

  private static String reported(Settings settings, Map<String, Stock> stocks, Stock stock) {
    for (Map.Entry<String, Stock> species : stocks.entrySet()) {
      if (species.getValue().equals(stock)) {
        return species.getKey();
      }
    }
    throw new ProblemException(
        "conflicting-settings",
        settings.place(AssembledStock.SETTING),
        "this chooses the species to report, so it must be the stock of one; name one of those");
  }

  private static MultispeciesStock species(
      Settings block, Map<String, Stock> stocks, Problems problems) {
    Stock stock = block.get(AssembledStock.SETTING).stock();
    int oldest = stock.trueAges().last();
    LocatedTable terminal = block.get(TERMINAL_F);
    Optional<List<Cell>> written = terminal.table().key(Column.AGE).map(Column::cells);
    boolean withPlusGroup =
        written.isPresent()
            ? written.get().stream().anyMatch(age -> age.number() > oldest)
            : terminal.table().rowCount() == stock.ages().size();
    Span ages = withPlusGroup ? stock.ages() : stock.trueAges();
    Map<Integer, Double> lastYear =
        ValuesByAgeOrYear.age("terminal_f", terminal, ages, Bounds.POSITIVE, true, problems);
    Map<Integer, Double> earlier = OldestAgeF.assumed(block.get(OLDEST_F), stock.years(), problems);
    double atOldest = Objects.requireNonNull(lastYear.get(oldest));
    AgeMatrix.Cells startingF =
        (year, age) ->
            year == stock.years().last() || age < oldest
                ? lastYear.getOrDefault(age, atOldest)
                : earlier.getOrDefault(year, atOldest);
    String name = block.label().orElseThrow();
    return new MultispeciesStock(
        name, stock, startingF, DietSettings.read(block, stock, stocks, problems));
  }

  private static void tables(MultispeciesVpa.Fit found, Result.Builder result) {
    TableRows rows = ALL_SPECIES.rows();
    for (Member member : found.members()) {
      Population population = member.population();
      Stock stock = population.stock();
      for (int year : stock.years()) {
        for (int age : stock.ages()) {
          Cell label = Cell.age(age, !stock.trueAges().contains(age));
          rows.add(
              List.of(Cell.of(member.name()), Cell.of(year), label),
              population.numbers().at(year, age),
              population.f().at(year, age),
              member.predation().at(year, age),
              member.eaten().at(year, age));
        }
      }
    }
    result.table(rows);
    if (!found.meals().isEmpty()) {
      result.table(CONSUMPTION, found.meals());
    }
    if (!found.otherFood().isEmpty()) {
      TableRows otherFood = OTHER_FOOD.rows();
      found.otherFood().forEach((name, biomass) -> otherFood.add(name, biomass));
      result.table(otherFood);
    }
  }

  private static void figures(MultispeciesVpa.Fit found, Result.Builder result) {
    List<PlotPanel> predation = new ArrayList<>();
    List<PlotLayer> biomass = new ArrayList<>();
    Axis rateAxis = Axis.fromZero("Predation (per year)", Unit.NONE);
    for (Member member : found.members()) {
      AgeMatrix rates = member.predation();
      biomass.add(Mark.LINE.over(member.name(), rates.years(), member.population()::biomass));
      List<PlotLayer> lines = new ArrayList<>();
      for (int age : rates.ages()) {
        if (rates.years().stream().anyMatch(year -> rates.at(year, age) > 0.001)) {
          lines.add(Mark.LINE.over("Age " + age, rates.years(), year -> rates.at(year, age)));
        }
      }
      if (!lines.isEmpty()) {
        predation.add(new PlotPanel(member.name(), Axis.YEAR, rateAxis, lines));
      }
    }
    result.figure(BIOMASS_FIGURE, Axis.YEAR, Axis.fromZero("Biomass", Unit.T), biomass);
    if (!predation.isEmpty()) {
      result.figure(PREDATION_FIGURE, predation);
    }
  }
}
