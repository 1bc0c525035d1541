package org.otolith.methods.internal.observations.stock;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.internal.value.Value;
import org.otolith.api.method.Computation;
import org.otolith.api.method.Declaration;
import org.otolith.api.method.Method;
import org.otolith.api.problem.Problems;
import org.otolith.api.result.TableSpec;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingType;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Table;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.stock.AssembledStock;
import org.otolith.methods.internal.shared.stock.StockInput;

/** Gathers the catch and the biology of a stock. */
public final class StockMethod implements Method {
  static final Setting<Optional<Map<String, Table>>> SOURCE =
      Setting.optional(
          "source",
          SettingType.of(
              "a Lowestoft index file, read with lowestoft(...)",
              value -> value instanceof Value.Group,
              (located, setting) -> ((Value.Group) located.value()).tables()),
          "Supplies each quantity that is not written here. Writing one as none leaves it out.");
  static final Setting<Optional<LocatedTable>> LANDINGS =
      Setting.optional(
              "landings", SettingTypes.series(Unit.T), "Total weight of the catch by year.")
          .whenUnset("from any source");
  static final Setting<Optional<Span>> AGES =
      Setting.optional("ages", SettingTypes.RANGE, "The ages to use.").whenUnset("as the catch");
  static final Setting<Optional<Span>> YEARS =
      Setting.optional("years", SettingTypes.RANGE, "The years to use.").whenUnset("as the catch");
  static final Setting<Optional<Integer>> PLUS_GROUP =
      Setting.optional(
              "plus_group",
              SettingTypes.whole(Bounds.NOT_NEGATIVE),
              "The age that holds all older fish. A last age headed as in 10+ is one already.")
          .whenUnset("as the catch");
  static final Setting<Optional<Span>> FBAR =
      Setting.optional("fbar", SettingTypes.RANGE, "The ages over which F is averaged.");

  private static final Declaration DECLARATION =
      Declaration.of("stock", "Catch at age and biology, lined up by year and age.")
          .details(
              "Each quantity may be a number, a list with one value for each age, a series by age"
                  + " or by year, or a wide or long table. It must cover the years and ages of the"
                  + " catch. Weights that are missing or 0 where they count get a warning. M above"
                  + " 9 and proportions above 1 are errors. What is absent only removes the results"
                  + " that need it.",
              "Without a declared unit, numbers are taken as thousands, weights at age as kg and"
                  + " landings as tonnes.",
              "A plus group sums the catch numbers from its age up. If `ages` ends at the plus"
                  + " group, older ages in the data still count. Its weights are means weighted by"
                  + " each year's catch numbers (0 where there is no catch); M, maturity and the"
                  + " spawning fractions are those of its own age. Blank catches at the end of a"
                  + " row count as 0 within the plus group, with a warning.",
              "From a Lowestoft index the catch is the total catch if that is listed, and otherwise"
                  + " landings plus any discards. The sum of products is catch numbers times catch"
                  + " weights; landings that differ from it by more than 5% get a warning, and"
                  + " nothing is rescaled. Catches, weights, M and landings are also screened for a"
                  + " value or a year far out of line, catches and weights for a year repeated, and"
                  + " maturity for a dip.")
          .example(
"""
stock cod {
  source            = wg
  natural_mortality = [1 = 0.4, 2+ = 0.2]
  plus_group        = 8
  fbar              = 3..6
}
""")
          .settings(SOURCE)
          .settings(
              Arrays.stream(StockInput.values())
                  .map(StockInput::setting)
                  .toArray(Setting<?>[]::new))
          .settings(LANDINGS, AGES, YEARS, PLUS_GROUP, FBAR)
          .tables(StockResults.TOTALS)
          .tables(
              Arrays.stream(StockInput.values()).map(StockInput::table).toArray(TableSpec[]::new))
          .figures(
              StockResults.CATCH_AT_AGE,
              StockResults.COHORT_CATCH,
              StockResults.SUM_OF_PRODUCTS,
              StockResults.WEIGHT_AT_AGE)
          .gives(AssembledStock.KIND)
          .input()
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Computation prepare(Settings settings, Problems problems) {
    AssembledStock stock = new StockAssembler(settings, problems).stock();
    new StockDataWarnings(stock, problems).raise();
    SumOfProductsCheck.check(stock, problems);
    return progress -> StockResults.of(stock);
  }
}
