package org.otolith.methods.internal.shared.atage;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.api.fit.AgeStructuredFit;
import org.otolith.api.method.Declarations;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;

/** The settings from which a {@link BiologyAtAge} is read. */
public final class BiologySettings {
  public static final Setting<Optional<AgeStructuredFit>> OF =
      Setting.optional(
          "of",
          SettingTypes.step(AgeStructuredFit.KIND),
          "A fit, from which all that is not written comes.");
  public static final Declarations DECLARED = new Declarations();

  public static final Setting<Optional<Span>> AVERAGE =
      DECLARED.optional(
          "average",
          SettingTypes.RANGE,
          "a fit's last three",
          "The years over which weights, maturity, M and F at age are averaged.");
  public static final Setting<Optional<Span>> AGES =
      DECLARED.optional(
          "ages",
          SettingTypes.RANGE,
          "those of the fit or the series",
          "The ages, of which the first is that of the recruits.");
  public static final Setting<Optional<LocatedTable>> WEIGHT =
      DECLARED.optional(
          "weight", SettingTypes.series(Unit.KG), "Both catch_weight and stock_weight.");
  public static final Setting<Optional<Boolean>> PLUS_GROUP =
      DECLARED.optional(
          "plus_group",
          SettingTypes.FLAG,
          "as in the fit; required without one",
          "Whether the last age keeps its own survivors.");
  public static final Setting<Optional<Span>> FBAR =
      DECLARED.optional(
          "fbar",
          SettingTypes.RANGE,
          "as in any fit",
          "The ages over which the selection is scaled to a mean of 1.");

  static {
    Arrays.stream(QuantityAtAge.values()).forEach(quantity -> DECLARED.add(quantity.setting()));
  }

  private BiologySettings() {}
}
