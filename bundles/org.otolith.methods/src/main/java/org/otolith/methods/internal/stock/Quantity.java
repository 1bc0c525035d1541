package org.otolith.methods.internal.stock;

import java.util.Locale;
import java.util.Optional;
import org.otolith.core.stock.StockQuantity;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.TableSpec;

/** A quantity of a stock by year and age: its setting, its result table and its limits. */
enum Quantity {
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

  final StockQuantity core;
  final Unit unit;
  private final String title;
  private final String help;

  Quantity(StockQuantity core, Unit unit, String title, String help) {
    this.core = core;
    this.unit = unit;
    this.title = title;
    this.help = help;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Setting<Optional<Given>> setting() {
    return Setting.optional(word(), Types.series(unit), help).whenUnset("from any source");
  }

  TableSpec table() {
    return TableSpec.atAge(word(), title, "As used, after any plus group is made.", unit);
  }

  boolean isProportion() {
    return this == MATURITY || this == F_BEFORE_SPAWNING || this == M_BEFORE_SPAWNING;
  }
}
