package org.otolith.methods.internal.shared.atage;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.internal.problem.Wording;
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
    return Wording.word(this);
  }

  public Setting<Optional<LocatedTable>> setting() {
    return Setting.optional(word(), SettingTypes.series(unit), "from any fit", help);
  }

  boolean isWeight() {
    return unit == Unit.KG;
  }

  /** Returns what is wrong with a value and how to mend it, if anything is. */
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

  /** Makes an age class from the value of each quantity. */
  static AgeClass ageClass(double age, ToDoubleFunction<QuantityAtAge> value) {
    return new AgeClass(
        age,
        value.applyAsDouble(SELECTION),
        value.applyAsDouble(NATURAL_MORTALITY),
        value.applyAsDouble(CATCH_WEIGHT),
        value.applyAsDouble(STOCK_WEIGHT),
        value.applyAsDouble(MATURITY),
        value.applyAsDouble(F_BEFORE_SPAWNING),
        value.applyAsDouble(M_BEFORE_SPAWNING));
  }

  double of(AgeClass age) {
    return switch (this) {
      case SELECTION -> age.selection();
      case NATURAL_MORTALITY -> age.m();
      case CATCH_WEIGHT -> age.catchWeight();
      case STOCK_WEIGHT -> age.stockWeight();
      case MATURITY -> age.maturity();
      case F_BEFORE_SPAWNING -> age.fBeforeSpawning();
      case M_BEFORE_SPAWNING -> age.mBeforeSpawning();
    };
  }
}
