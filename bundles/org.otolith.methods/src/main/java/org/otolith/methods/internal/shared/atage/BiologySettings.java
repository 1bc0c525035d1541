package org.otolith.methods.internal.shared.atage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.otolith.api.declare.SettingTypes;
import org.otolith.api.method.Declaration;
import org.otolith.api.setting.LocatedTable;
import org.otolith.api.setting.Setting;
import org.otolith.api.table.Unit;
import org.otolith.core.stock.Span;
import org.otolith.methods.internal.shared.fit.AgeStructuredFit;

/** The settings from which a {@link BiologyAtAge} is read. */
public final class BiologySettings {
  public static final Setting<Optional<AgeStructuredFit>> OF =
      Setting.optional(
          "of",
          SettingTypes.step(AgeStructuredFit.KIND),
          "A fit, from which all that is not written comes.");
  public static final Setting<Optional<Span>> AVERAGE =
      Setting.optional(
              "average",
              SettingTypes.RANGE,
              "The years over which weights, maturity, M and F at age are averaged.")
          .whenUnset("a fit's last three");
  public static final Setting<Optional<Span>> AGES =
      Setting.optional(
              "ages", SettingTypes.RANGE, "The ages, of which the first is that of the recruits.")
          .whenUnset("those of the fit or the series");
  public static final Setting<Optional<LocatedTable>> WEIGHT =
      Setting.optional(
          "weight", SettingTypes.series(Unit.KG), "Both catch_weight and stock_weight.");
  public static final Setting<Optional<Boolean>> PLUS_GROUP =
      Setting.optional(
              "plus_group", SettingTypes.FLAG, "Whether the last age keeps its own survivors.")
          .whenUnset("as in the fit; required without one");
  public static final Setting<Optional<Span>> FBAR =
      Setting.optional(
              "fbar",
              SettingTypes.RANGE,
              "The ages over which the selection is scaled to a mean of 1.")
          .whenUnset("as in any fit");

  public static final String DETAILS =
      "From a fit, weights, maturity, M and F at age are plain means over `average`. That F divided"
          + " by its Fbar is the selection, so every F here is an Fbar; a `selection` that is"
          + " written is scaled to match. Without a fit, F multiplies the selection as given.";

  private BiologySettings() {}

  /** All but the fit. */
  public static List<Setting<?>> all() {
    List<Setting<?>> all = new ArrayList<>(List.of(AVERAGE, AGES, PLUS_GROUP, FBAR, WEIGHT));
    Arrays.stream(QuantityAtAge.values()).forEach(trait -> all.add(trait.setting()));
    return all;
  }

  public static Declaration.Builder declare(Declaration.Builder declaration) {
    return declaration.settings(all().toArray(Setting<?>[]::new));
  }
}
