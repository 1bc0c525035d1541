package org.otolith.methods.internal.assessment.surplusproduction;

import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.api.method.Declarations;
import org.otolith.api.problem.ProblemException;
import org.otolith.api.setting.Bounds;
import org.otolith.api.setting.Setting;
import org.otolith.api.setting.SettingTypes;
import org.otolith.api.setting.Settings;

/** The choice of a production curve. */
final class ProductionCurveSettings {
  /** The curves that have names. */
  enum Curve {
    SCHAEFER,
    FOX,
    PELLA_TOMLINSON
  }

  static final Declarations DECLARED = new Declarations();

  static final Setting<Curve> CURVE =
      DECLARED.word("curve", Curve.SCHAEFER, "n is 2, 1, or the shape.");
  private static final Setting<Optional<Double>> SHAPE =
      DECLARED.optional(
          "shape",
          SettingTypes.number(Bounds.between(0.1, 10)),
          "estimated",
          "Pella and Tomlinson's n.");

  private ProductionCurveSettings() {}

  /** Returns n, or nothing if it is to be estimated. */
  static OptionalDouble shape(Settings step) {
    if (step.get(SHAPE).isPresent() && step.get(CURVE) != Curve.PELLA_TOMLINSON) {
      throw new ProblemException(
          "unused-setting",
          step.place(SHAPE),
          "with this curve, shape has no effect; remove it, or set curve = pella_tomlinson");
    }
    return switch (step.get(CURVE)) {
      case SCHAEFER -> OptionalDouble.of(2);
      case FOX -> OptionalDouble.of(1);
      case PELLA_TOMLINSON -> step.get(SHAPE).stream().mapToDouble(n -> n).findFirst();
    };
  }
}
