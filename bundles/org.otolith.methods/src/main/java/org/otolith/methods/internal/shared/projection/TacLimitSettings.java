package org.otolith.methods.internal.shared.projection;

import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.Place;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;
import org.otolith.api.table.Unit;
import org.otolith.core.internal.advice.forecast.TacChangeLimits;

/** The four settings that limit the change of a TAC, under the help of the method that has them. */
public final class TacLimitSettings {
  public final Declarations declared = new Declarations();
  public final Setting<Optional<Double>> limitsAbove;
  private final Setting<Optional<Double>> increase;
  private final Setting<Optional<Double>> decrease;
  private final Setting<Optional<Double>> noChange;

  public TacLimitSettings(
      String increaseHelp, String decreaseHelp, String noChangeHelp, String aboveHelp) {
    increase =
        declared.optional("max_increase", SettingTypes.number(Bounds.between(0, 10)), increaseHelp);
    decrease = declared.optional("max_decrease", SettingTypes.PROPORTION, decreaseHelp);
    noChange = declared.optional("no_change_within", SettingTypes.PROPORTION, noChangeHelp);
    limitsAbove =
        declared.optional("limits_above", SettingTypes.number(Unit.T, Bounds.POSITIVE), aboveHelp);
  }

  /** Returns where the first limit is written, if a block has any. */
  public Optional<Place> firstPlace(Settings block) {
    return Stream.of(increase, decrease, noChange)
        .filter(limit -> block.get(limit).isPresent())
        .findFirst()
        .map(block::place);
  }

  /** Returns the limits of a block, if it has any. */
  public Optional<TacChangeLimits> read(Settings block) {
    if (firstPlace(block).isEmpty() && block.get(limitsAbove).isPresent()) {
      throw new ProblemException(
          "unused-setting",
          block.place(limitsAbove),
          "there are no limits to lapse; add max_increase, max_decrease or no_change_within, or"
              + " remove this");
    }
    TacChangeLimits limits =
        new TacChangeLimits(
            block.get(increase).orElse(Double.POSITIVE_INFINITY),
            block.get(decrease).orElse(1.0),
            block.get(noChange).orElse(0.0),
            block.get(limitsAbove).orElse(0.0));
    return firstPlace(block).map(place -> limits);
  }
}
