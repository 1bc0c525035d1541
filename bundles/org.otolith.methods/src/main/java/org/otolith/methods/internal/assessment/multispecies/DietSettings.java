package org.otolith.methods.internal.assessment.multispecies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.problem.Wording;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.internal.table.RowIndex;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.Problem;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.BlockSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.setting.Signature;
import org.otolith.api.table.Column;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.assessment.multispecies.MultispeciesStock.Diet;
import org.otolith.core.internal.assessment.multispecies.MultispeciesStock.Preference;
import org.otolith.core.internal.assessment.multispecies.OtherFood;
import org.otolith.core.internal.assessment.multispecies.PreySizePreference;
import org.otolith.core.internal.population.AgeMatrices;
import org.otolith.core.stock.AgeMatrix;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Stock;
import org.otolith.core.stock.YearAge;
import org.otolith.methods.internal.shared.settings.ValuesByAgeOrYear;
import org.otolith.methods.internal.shared.stock.YearAgeGrid;

/** Reads what a species eats. */
final class DietSettings {
  private static final Setting<Double> SHARE =
      Setting.required(
          "share", SettingTypes.PROPORTION, "The share of the ration that is other food.");
  private static final Setting<Double> TONNES =
      Setting.required(
          "biomass",
          SettingTypes.number(Unit.T, Bounds.NOT_NEGATIVE),
          "The mean biomass over a year.");
  private static final Setting<Integer> YEAR =
      Setting.required(
          "year",
          SettingTypes.whole(Bounds.ANY),
          "The year in which that share was seen, as in stomachs.");
  private static final Signature FIXED_SHARE =
      Signature.of("share", "Other food is a fixed share of the diet (Pope).", SHARE);
  private static final Signature FIXED_BIOMASS =
      Signature.of("biomass", "Other food is a fixed biomass (Helgason and Gislason).", TONNES);
  private static final Signature ECOSYSTEM =
      Signature.of(
          "ecosystem",
          "Other food is what the modelled stocks leave of this total (Sparre).",
          TONNES);
  private static final Signature ESTIMATED =
      Signature.of(
          "estimated",
          "Other food is the fixed biomass that gives it this share in one year.",
          SHARE,
          YEAR);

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
  private static final Signature BY_WEIGHT =
      Signature.of(
          "by_weight",
          "A preference that is lognormal in the ratio of the two stock weights.",
          RATIO,
          WIDTH,
          PEAK);

  /** Gives a preference once its two stocks are known. */
  private interface PreferenceReader {
    Preference between(Stock predator, Stock prey, Problems problems);
  }

  private static final Setting<PreferenceReader> PREFERENCE =
      Setting.required(
          "preference",
          SettingTypes.TABLE
              .map(DietSettings::fromTable)
              .or(SettingTypes.call(BY_WEIGHT).map(DietSettings::byWeight)),
          "Against 1 for other food: a number, a series by the prey's age, or rows of predator_age,"
              + " prey_age and preference, in which a pair without a row has 0.");

  static final Declarations DECLARED = new Declarations();
  private static final Setting<Optional<LocatedTable>> RATION =
      DECLARED.optional(
          "ration",
          SettingTypes.series(Unit.KG),
          "What one fish eats in a year, by age, or by year and age. A predator needs it.");
  private static final Setting<Optional<Settings>> OTHER_FOOD =
      DECLARED.optional(
          "other_food",
          SettingTypes.call(FIXED_SHARE)
              .or(SettingTypes.call(FIXED_BIOMASS))
              .or(SettingTypes.call(ECOSYSTEM))
              .or(SettingTypes.call(ESTIMATED)),
          "What it eats besides the modelled prey. A predator needs it.");
  private static final BlockSpec PREY =
      DECLARED.labelledBlock(
          "prey", "A species that this one eats, by its label. It may be itself.", PREFERENCE);

  private DietSettings() {}

  /** Returns the diet in the block of a species, unless the species is no predator. */
  static Optional<Diet> read(
      Settings block, Stock predator, Map<String, Stock> stocks, Problems problems) {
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
    AgeMatrix ration = ration(block.get(RATION).orElseThrow(), predator, problems);
    Map<String, Preference> preferences = new LinkedHashMap<>();
    for (Settings preyBlock : prey) {
      String name = preyBlock.label().orElseThrow();
      Stock eaten = stocks.get(name);
      if (eaten == null) {
        throw new ProblemException(
            "unknown-name",
            preyBlock.place(),
            "there is no species \"%s\" in this step; %s",
            name,
            Wording.suggest(name, stocks.keySet()));
      }
      preferences.put(name, preyBlock.get(PREFERENCE).between(predator, eaten, problems));
    }
    OtherFood otherFood = otherFood(block.get(OTHER_FOOD).orElseThrow());
    return Optional.of(new Diet(ration::at, otherFood, preferences));
  }

  private static AgeMatrix ration(LocatedTable given, Stock predator, Problems problems) {
    YearAgeGrid ration =
        new YearAgeGrid("ration", YearAgeGrid.byAge("ration", given, predator.ages()));
    ration.refuseNegatives(predator.years(), predator.ages(), problems);
    for (YearAge cell : AgeMatrices.cells(predator.years(), predator.ages()).toList()) {
      if (Double.isNaN(ration.at(cell.year(), cell.age()))) {
        problems.error(
            "missing-value",
            ration.placeOf(cell.year(), cell.age()),
            "ration is missing at %s; supply it, as 0 if that age eats no fish",
            predator.describe(cell));
        break;
      }
    }
    return AgeMatrix.of(predator.years(), predator.ages(), ration::at);
  }

  private static OtherFood otherFood(Settings call) {
    return switch (call.name()) {
      case "share" -> new OtherFood.Share(call.get(SHARE));
      case "biomass" -> new OtherFood.Biomass(call.get(TONNES));
      case "ecosystem" -> new OtherFood.Ecosystem(call.get(TONNES));
      default -> new OtherFood.Estimated(call.get(SHARE), call.get(YEAR));
    };
  }

  private static PreferenceReader byWeight(Settings call) {
    PreySizePreference preference =
        new PreySizePreference(call.get(RATIO), call.get(WIDTH), call.get(PEAK));
    return (predator, prey, problems) -> preference.between(predator, prey);
  }

  private static PreferenceReader fromTable(LocatedTable given) {
    return (predator, prey, problems) -> {
      if (given.table().find("predator_age").isPresent()) {
        return byPair(given, predator, prey, problems);
      }
      LocatedTable series = SettingTypes.series(given, "preference", Unit.NONE);
      Map<Integer, Double> byAge =
          ValuesByAgeOrYear.age(
              "preference", series, prey.ages(), Bounds.NOT_NEGATIVE, true, problems);
      return (year, predatorAge, preyAge) -> byAge.getOrDefault(preyAge, 0.0);
    };
  }

  private static Preference byPair(
      LocatedTable given, Stock predator, Stock prey, Problems problems) {
    Table table = given.table();
    Column predatorAges = table.column("predator_age", given.place());
    Column preyAges = table.column("prey_age", given.place());
    Column preferences = table.column("preference", given.place());
    // Making the index refuses a pair of ages that is given twice.
    new RowIndex(table, List.of(predatorAges, preyAges), given.place());
    Map<List<Integer>, Double> pairs = new HashMap<>();
    List<Problem> faults = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      int predatorAge = age(predatorAges, row, predator.ages(), given.place(), faults);
      int preyAge = age(preyAges, row, prey.ages(), given.place(), faults);
      if (!(preferences.cell(row).number() >= 0)) {
        faults.add(outOfRange(preferences, row, "a number of 0 or more", given.place()));
      }
      pairs.put(List.of(predatorAge, preyAge), preferences.cell(row).number());
    }
    problems.addFolded(faults);
    return (year, predatorAge, preyAge) -> pairs.getOrDefault(List.of(predatorAge, preyAge), 0.0);
  }

  private static int age(Column column, int row, Span ages, Place table, List<Problem> faults) {
    double age = column.cell(row).number();
    if (!(NumberText.isWhole(age) && ages.contains((int) age))) {
      faults.add(outOfRange(column, row, "one of the ages " + ages, table));
    }
    return (int) age;
  }

  private static Problem outOfRange(Column column, int row, String wanted, Place table) {
    Place place = column.cell(row).placeOr(table);
    return Problem.error("out-of-range", place, "%s must be %s; correct it", column.name(), wanted);
  }
}
