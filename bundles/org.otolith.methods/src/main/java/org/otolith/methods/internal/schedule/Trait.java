package org.otolith.methods.internal.schedule;

import java.util.Locale;
import java.util.Optional;
import org.otolith.core.internal.perrecruit.AgeClass;
import org.otolith.data.internal.table.Numbers;
import org.otolith.data.internal.table.Unit;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Given;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Types;
import org.otolith.methods.internal.records.Records;

/** One quantity at age of a schedule. */
public enum Trait {
  SELECTION(Unit.NONE, Bounds.NOT_NEGATIVE, "What F is multiplied by at each age."),
  NATURAL_MORTALITY(Unit.NONE, Bounds.NOT_NEGATIVE, "M per year."),
  CATCH_WEIGHT(Unit.KG, Bounds.NOT_NEGATIVE, "Mean weight of a fish in the catch."),
  STOCK_WEIGHT(Unit.KG, Bounds.NOT_NEGATIVE, "Mean weight of a fish in the stock."),
  MATURITY(Unit.NONE, Bounds.PROPORTION, "Proportion mature."),
  F_BEFORE_SPAWNING(Unit.NONE, Bounds.PROPORTION, "Proportion of F before spawning; 0 if absent."),
  M_BEFORE_SPAWNING(Unit.NONE, Bounds.PROPORTION, "Proportion of M before spawning; 0 if absent.");

  final Unit unit;
  private final boolean proportion;
  private final String help;

  Trait(Unit unit, Bounds bounds, String help) {
    this.unit = unit;
    proportion = bounds.equals(Bounds.PROPORTION);
    this.help = help;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Setting<Optional<Given>> setting() {
    return Setting.optional(word(), Types.series(unit), help).whenUnset("from any fit");
  }

  boolean isWeight() {
    return unit == Unit.KG;
  }

  /** What is wrong with a value, with its remedy. */
  Optional<String> fault(String name, double value) {
    String written = Numbers.rounded(value, 10);
    if (value < 0) {
      return Optional.of(
          name + " cannot be negative; correct " + written + Records.orMissing(written));
    }
    return proportion && value > 1
        ? Optional.of(
            name
                + " is a proportion, and "
                + written
                + " is above 1; if it is a percentage, add unit = percent where the file is read")
        : Optional.empty();
  }

  double of(AgeClass one) {
    return switch (this) {
      case SELECTION -> one.selection();
      case NATURAL_MORTALITY -> one.m();
      case CATCH_WEIGHT -> one.catchWeight();
      case STOCK_WEIGHT -> one.stockWeight();
      case MATURITY -> one.maturity();
      case F_BEFORE_SPAWNING -> one.fBeforeSpawning();
      case M_BEFORE_SPAWNING -> one.mBeforeSpawning();
    };
  }
}
