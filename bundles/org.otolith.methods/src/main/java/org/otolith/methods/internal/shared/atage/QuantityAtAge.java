package org.otolith.methods.internal.shared.atage;

import java.util.Locale;
import java.util.Optional;
import org.otolith.api.internal.table.NumberText;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.referencepoints.perrecruit.AgeClass;
import org.otolith.methods.internal.shared.records.RecordTable;

/** One quantity at age of a schedule. */
public enum QuantityAtAge {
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

  QuantityAtAge(Unit unit, Bounds bounds, String help) {
    this.unit = unit;
    proportion = bounds.equals(Bounds.PROPORTION);
    this.help = help;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Setting<Optional<LocatedTable>> setting() {
    return Setting.optional(word(), SettingTypes.series(unit), "from any fit", help);
  }

  boolean isWeight() {
    return unit == Unit.KG;
  }

  /** What is wrong with a value, with its remedy. */
  Optional<String> fault(String name, double value) {
    String written = NumberText.rounded(value, 10);
    if (value < 0) {
      return Optional.of(
          name + " cannot be negative; correct " + written + RecordTable.orMissing(written));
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
