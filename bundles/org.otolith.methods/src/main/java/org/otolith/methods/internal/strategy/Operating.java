package org.otolith.methods.internal.strategy;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.core.internal.strategy.Luck;
import org.otolith.core.internal.strategy.StockState;
import org.otolith.core.internal.strategy.Surplus;
import org.otolith.data.internal.problem.Problems;
import org.otolith.engine.internal.method.Bounds;
import org.otolith.engine.internal.method.Setting;
import org.otolith.engine.internal.method.Settings;
import org.otolith.engine.internal.method.Types;
import org.otolith.engine.internal.result.Result;
import org.otolith.engine.internal.value.Value;
import org.otolith.methods.internal.fit.Fit;

/** The stock as it truly is, which the strategies fish. */
interface Operating {
  Setting<Optional<Fit>> OF =
      Setting.optional(
          "of",
          Types.step(Fit.ANY),
          "A production or age-structured fit, from which all that is not written comes.");
  Setting<Optional<Double>> Q =
      Setting.optional("q", Types.number(Bounds.POSITIVE), "F per unit of effort.")
          .whenUnset("that of a production fit to catch and effort");
  Setting<Double> MAX_F =
      Setting.withDefault(
          "max_f",
          Types.number(Bounds.between(0.01, 50)),
          Value.of(5),
          "The most F, at the most selected age, with which a catch or an escapement is sought.");

  /**
   * The first year's stock under one strategy.
   *
   * @param block the strategy's
   * @param steadyF its F, if that is constant
   */
  Function<Luck, StockState> start(Settings block, Optional<Double> steadyF);

  /** Empty if the stock has ages. */
  Optional<Surplus> surplus();

  /** The size of the stock, by which a collapse is judged. */
  double scale();

  int randomVariables();

  boolean isRandom();

  /** Adds what a reader must know of the stock, given the lowest that it usually falls to. */
  void remark(Result.Builder result, double lowest);

  default String noun() {
    return surplus().isPresent() ? "Biomass" : "SSB";
  }

  /** Fails at those of these settings that are written. */
  static void refuse(Settings step, List<Setting<?>> settings, String because, Problems problems) {
    settings.stream()
        .filter(setting -> step.isWritten(setting) && !Optional.empty().equals(step.get(setting)))
        .forEach(
            setting ->
                problems.error(
                    "unused-setting",
                    step.place(setting),
                    "%s, so %s has no effect; remove it",
                    because,
                    setting.name()));
  }
}
