package org.otolith.methods.internal.observations.stock;

import java.util.Map;
import java.util.Optional;
import org.otolith.api.internal.declaration.InputMethod;
import org.otolith.api.internal.declaration.ValueType;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declarations;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.StockInput;

/** Gathers the catch and the biology of a stock. */
public final class StockMethod extends Method implements InputMethod {
  private static final Declarations DECLARED = new Declarations();
  private static final Declarations TABLES = new Declarations();

  static final Setting<Optional<Map<String, Table>>> SOURCE =
      DECLARED.optional(
          "source",
          ValueType.of(
              "a Lowestoft index file, read with lowestoft(...)",
              value -> value instanceof Value.Group,
              (located, setting) -> ((Value.Group) located.value()).tables()),
          "Supplies each quantity that is not written here. Writing one as none leaves it out.");

  static {
    for (StockInput input : StockInput.values()) {
      DECLARED.add(input.setting());
      TABLES.add(input.table());
    }
  }

  static final Setting<Optional<LocatedTable>> LANDINGS =
      DECLARED.optional(
          "landings",
          SettingTypes.series(Unit.T),
          "from any source",
          "Total weight of the catch by year.");
  static final Setting<Optional<Span>> AGES =
      DECLARED.optional("ages", SettingTypes.RANGE, "as the catch", "The ages to use.");
  static final Setting<Optional<Span>> YEARS =
      DECLARED.optional("years", SettingTypes.RANGE, "as the catch", "The years to use.");
  static final Setting<Optional<Integer>> PLUS_GROUP =
      DECLARED.optional(
          "plus_group",
          SettingTypes.WHOLE,
          "as the catch",
          "The age that holds all older fish. A last age headed as in 10+ is one already.");
  static final Setting<Optional<Span>> FBAR =
      DECLARED.optional("fbar", SettingTypes.RANGE, "The ages over which F is averaged.");

  public StockMethod() {
    super(
        "stock",
        "Catch at age and biology, lined up by year and age.",
        DECLARED,
        StockResults.DECLARED,
        TABLES,
        AssembledStock.KIND);
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock stock = new StockAssembler(settings, problems).stock();
    new StockDataWarnings(stock, problems).raise();

    return progress -> StockResults.of(stock);
  }
}
