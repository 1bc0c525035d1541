package org.otolith.methods.internal.assessment.multispecies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Cell;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.multispecies.MultispeciesStock;
import org.otolith.core.internal.assessment.multispecies.OtherFood;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.StockQuantity;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads what a species eats. */
final class DietSettings {
  private static final Setting<Double> SHARE =
      Setting.required(
          "share", SettingTypes.PROPORTION, "The share of the ration that is other food.");
  private static final Setting<Double> TONNES =
      Setting.required(
          "biomass", SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE), "Its mean over a year.");
  private static final Setting<Integer> YEAR =
      Setting.required(
          "year",
          SettingTypes.whole(Bounds.ANY),
          "The year in which that share was seen, as in stomachs.");
  private static final SettingType<OtherFood> OTHER =
      SettingTypes.call(
              Signature.of("share", "Other food is a fixed share of the diet (Pope).", SHARE))
          .<OtherFood>map(call -> new OtherFood.Share(call.get(SHARE)))
          .or(
              SettingTypes.call(
                      Signature.of(
                          "biomass",
                          "Other food is a fixed biomass (Helgason and Gislason).",
                          TONNES))
                  .map(call -> new OtherFood.Biomass(call.get(TONNES))))
          .or(
              SettingTypes.call(
                      Signature.of(
                          "ecosystem",
                          "Other food is what the modelled stocks leave of this total (Sparre).",
                          TONNES))
                  .map(call -> new OtherFood.Ecosystem(call.get(TONNES))))
          .or(
              SettingTypes.call(
                      Signature.of(
                          "estimated",
                          "Other food is the fixed biomass that gives it this share in one year.",
                          SHARE,
                          YEAR))
                  .map(call -> new OtherFood.Estimated(call.get(SHARE), call.get(YEAR))));

  static final Setting<Optional<LocatedTable>> RATION =
      Setting.optional(
          "ration",
          SettingTypes.series(Unit.KG),
          "What one fish eats in a year, by age, or by year and age. A predator needs it.");
  static final Setting<Optional<OtherFood>> OTHER_FOOD =
      Setting.optional(
          "other_food", OTHER, "What it eats besides the modelled prey. A predator needs it.");

  private static final Setting<Double> RATIO =
      Setting.required(
          "ratio",
          SettingTypes.POSITIVE,
          "The predator's weight over that of the prey that it likes best.");
  private static final Setting<Double> WIDTH =
      Setting.required(
          "width", SettingTypes.POSITIVE, "The standard deviation of the log of that ratio.");
  private static final Setting<Double> PEAK =
      Setting.number("peak", SettingTypes.NOT_NEGATIVE, 1, "The preference at that ratio.");

  /** A preference, once its two stocks are known. */
  private interface Liking {
    MultispeciesStock.Preference between(Stock predator, Stock prey, Problems problems);
  }

  private static final Setting<Liking> PREFERENCE =
      Setting.required(
          "preference",
          SettingTypes.TABLE
              .<Liking>map(
                  given -> (predator, prey, problems) -> fromTable(given, predator, prey, problems))
              .or(
                  SettingTypes.call(
                          Signature.of(
                              "by_weight",
                              "A preference that is lognormal in the ratio of the two stock"
                                  + " weights.",
                              RATIO,
                              WIDTH,
                              PEAK))
                      .map(call -> (predator, prey, problems) -> byWeight(call, predator, prey))),
          "Against 1 for other food: a number, a series by the prey's age, or rows of predator_age,"
              + " prey_age and preference, in which a pair without a row has 0.");
  static final BlockSpec PREY =
      new BlockSpec(
          Signature.of(
              "prey", "A species that this one eats, by its label. It may be itself.", PREFERENCE),
          true,
          false);

  private DietSettings() {}

  static Optional<MultispeciesStock.Diet> of(
      Settings block, Stock own, Map<String, Stock> stocks, Problems problems) {
    List<Settings> prey = block.blocks(PREY);
    if (prey.isEmpty() && block.get(RATION).isEmpty() && block.get(OTHER_FOOD).isEmpty()) {
      return Optional.empty();
    }
    if (prey.isEmpty() || block.get(RATION).isEmpty() || block.get(OTHER_FOOD).isEmpty()) {
      throw new ProblemException(
          "missing-setting",
          block.place(),
          "a predator needs a ration, other_food and at least one prey block; add what is lacking,"
              + " or remove them all");
    }
    YearAgeGrid ration =
        new YearAgeGrid(
            "ration", YearAgeGrid.byAge("ration", block.get(RATION).orElseThrow(), own.ages()));
    ration.refuseNegatives(own.years(), own.ages(), problems);
    AgeMatrices.cells(own.years(), own.ages())
        .filter(cell -> Double.isNaN(ration.at(cell.year(), cell.age())))
        .findFirst()
        .ifPresent(
            cell ->
                problems.error(
                    "missing-value",
                    ration.placeOf(cell.year(), cell.age()),
                    "ration is missing at %s; supply it, as 0 if that age eats no fish",
                    own.describe(cell)));
    Map<String, MultispeciesStock.Preference> preferences = new LinkedHashMap<>();
    for (Settings one : prey) {
      String name = one.label().orElseThrow();
      Stock eaten = stocks.get(name);
      if (eaten == null) {
        throw new ProblemException(
            "unknown-name",
            one.place(),
            "there is no species \"%s\" in this step; %s",
            name,
            Wording.suggest(name, stocks.keySet()));
      }
      preferences.put(name, one.get(PREFERENCE).between(own, eaten, problems));
    }
    return Optional.of(
        new MultispeciesStock.Diet(
            AgeMatrix.of(own.years(), own.ages(), ration::at)::at,
            block.get(OTHER_FOOD).orElseThrow(),
            preferences));
  }

  private static MultispeciesStock.Preference byWeight(Settings call, Stock predator, Stock prey) {
    AgeMatrix large = predator.find(StockQuantity.STOCK_WEIGHT).orElseThrow();
    AgeMatrix small = prey.find(StockQuantity.STOCK_WEIGHT).orElseThrow();
    double ratio = call.get(RATIO);
    double width = call.get(WIDTH);
    double peak = call.get(PEAK);
    return (year, predatorAge, preyAge) ->
        large.at(year, predatorAge) * small.at(year, preyAge) == 0
            ? 0
            : peak
                * Math.exp(
                    -Math.pow(
                            Math.log(large.at(year, predatorAge) / small.at(year, preyAge) / ratio)
                                / width,
                            2)
                        / 2);
  }

  private static MultispeciesStock.Preference fromTable(
      LocatedTable given, Stock predator, Stock prey, Problems problems) {
    Table table = given.table();
    if (table.find("predator_age").isEmpty()) {
      Map<Integer, Double> byAge =
          ValuesByAgeOrYear.age(
              "preference",
              SettingTypes.series(given, "preference", Unit.NONE),
              prey.ages(),
              Bounds.NOT_NEGATIVE,
              true,
              problems);
      return (year, predatorAge, preyAge) -> byAge.getOrDefault(preyAge, 0.0);
    }
    List<Column> columns =
        Stream.of("predator_age", "prey_age", "preference")
            .map(name -> table.column(name, given.place()))
            .toList();
    new RowIndex(table, columns.subList(0, 2), given.place());
    Map<List<Integer>, Double> pairs = new HashMap<>();
    List<Problem> faults = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      double[] cells = new double[columns.size()];
      for (int i = 0; i < cells.length; i++) {
        Cell cell = columns.get(i).cell(row);
        cells[i] = cell.number();
        Span ages = (i == 0 ? predator : prey).ages();
        if (i == 2
            ? !(cells[i] >= 0)
            : !(NumberText.isWhole(cells[i]) && ages.contains((int) cells[i]))) {
          faults.add(
              Problem.error(
                  "out-of-range",
                  cell.placeOr(given.place()),
                  "%s must be %s; correct it",
                  columns.get(i).name(),
                  i == 2 ? "a number of 0 or more" : "one of the ages " + ages));
        }
      }
      pairs.put(List.of((int) cells[0], (int) cells[1]), cells[2]);
    }
    problems.addFolded(faults);
    return (year, predatorAge, preyAge) -> pairs.getOrDefault(List.of(predatorAge, preyAge), 0.0);
  }
}
