package org.otolith.methods.internal.shared.stock;

import java.util.Locale;
import java.util.Optional;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.StockQuantity;

/** A quantity of a stock by year and age: its setting, its result table and its limits. */
public enum StockInput {
  CATCH_NUMBERS(
      StockQuantity.CATCH_NUMBERS,
      Unit.THOUSANDS,
      "Catch numbers",
      "Numbers caught. By age alone, they are one cohort."),
  CATCH_WEIGHT(
      StockQuantity.CATCH_WEIGHT,
      Unit.KG,
      "Catch weight at age",
      "Mean weight of a fish in the catch."),
  STOCK_WEIGHT(
      StockQuantity.STOCK_WEIGHT,
      Unit.KG,
      "Stock weight at age",
      "Mean weight of a fish in the stock."),
  NATURAL_MORTALITY(StockQuantity.NATURAL_MORTALITY, Unit.NONE, "Natural mortality", "M per year."),
  MATURITY(StockQuantity.MATURITY, Unit.NONE, "Maturity", "Proportion mature."),
  F_BEFORE_SPAWNING(
      StockQuantity.F_BEFORE_SPAWNING,
      Unit.NONE,
      "F before spawning",
      "Proportion of F before spawning; 0 if absent."),
  M_BEFORE_SPAWNING(
      StockQuantity.M_BEFORE_SPAWNING,
      Unit.NONE,
      "M before spawning",
      "Proportion of M before spawning; 0 if absent.");

  public final StockQuantity core;
  public final Unit unit;
  private final String title;
  private final String help;

  StockInput(StockQuantity core, Unit unit, String title, String help) {
    this.core = core;
    this.unit = unit;
    this.title = title;
    this.help = help;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Setting<Optional<LocatedTable>> setting() {
    return Setting.optional(word(), SettingTypes.series(unit), "from any source", help);
  }

  public TableSpec table() {
    return TableSpec.atAge(word(), title, "As used, after any plus group is made.", unit);
  }

  public boolean isProportion() {
    return this == MATURITY || this == F_BEFORE_SPAWNING || this == M_BEFORE_SPAWNING;
  }
}
